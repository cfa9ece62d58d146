import { createProjectSync, ts } from '@ts-morph/bootstrap';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { atomsOf } from '../../src/export/diff/atoms.ts';
import { possibleShapes, propsNode } from '../../src/reference/navigate.ts';
import { extractFiles, metaOf } from '../support/references.ts';
import { HELPERS, propsType } from '../support/type-operators.ts';

// For a long run: DIFFERENTIAL_ROUNDS=100 npx vitest run differential
const ROUNDS = Array.from({ length: Number(process.env.DIFFERENTIAL_ROUNDS ?? 1) }, (_, round) => 13 + round);
/** These make types that have no value, and that the checker does not reduce to `never`. */
const KEPT = [22, 25, 51];
const SEEDS = [...new Set([...ROUNDS, ...KEPT])];
const TYPES_PER_ROUND = 200;

const membersOf = (type) => (type.flags & ts.TypeFlags.Never ? [] : type.isUnion() ? type.types : [type]);
const sorted = (texts) => [...new Set(texts)].toSorted();
const printProp = (name, isRequired, values) =>
  `${name}${isRequired ? '' : '?'}: ${sorted(values).join('|')}`;
const printAlternatives = (all) => sorted(all.map((props) => sorted(props).join('; ')));

/** The alternatives of each component's props, as TypeScript 6 sees them. */
function byTypeScript6(source) {
  const project = createProjectSync({ useInMemoryFileSystem: true, compilerOptions: { strict: true } });
  const file = project.createSourceFile('A.ts', source);
  const checker = project.createProgram().getTypeChecker();
  const printed = (symbol) => {
    const values = membersOf(checker.getTypeOfSymbol(symbol))
      .map((member) => checker.typeToString(member))
      .filter((text) => text !== 'undefined');
    // A prop that takes no value is not one to use.
    return values.length > 0 ? printProp(symbol.name, !(symbol.flags & ts.SymbolFlags.Optional), values) : [];
  };
  return file.statements
    .filter((statement) => statement.name?.text.startsWith('Props'))
    .map((alias) =>
      membersOf(checker.getTypeAtLocation(alias.name)).filter(
        (member) => !checker.isTypeAssignableTo(member, checker.getNeverType()),
      ),
    )
    .map((members) =>
      // Over an index signature `Omit` forgets the named props, which a Reference keeps on purpose.
      members.some((member) => checker.getIndexInfosOfType(member).length > 0)
        ? undefined
        : printAlternatives(
            members.length > 0
              ? members.map((member) => checker.getPropertiesOfType(member).flatMap(printed))
              : [[]],
          ),
    );
}

function byReference(reference) {
  const printed = (node) => {
    const { literals, shapes } = atomsOf(reference, node);
    const values = [
      ...[...literals].map((value) => JSON.stringify(value)),
      ...shapes.map(({ body }) => body.type),
    ].filter((text) => !['undefined', 'never'].includes(text));
    return values.length > 0 ? printProp(node.name, metaOf(node).required === 'true', values) : [];
  };
  return printAlternatives(
    possibleShapes(reference, propsNode(reference)).map(({ body }) =>
      (body.properties ?? []).flatMap(printed),
    ),
  );
}

test.each(SEEDS)(
  'names, required flags and literals are those of TypeScript 6, with seed %i',
  async (seed) => {
    const types = await fc.sample(propsType, { seed, numRuns: TYPES_PER_ROUND });
    const aliases = HELPERS + types.map((type, index) => `type Props${index} = ${type};\n`).join('');
    const components = types.map((_, index) => `export const C${index} = (props: Props${index}) => <b />;`);
    const { byTitle } = await extractFiles({ 'A.tsx': aliases + components.join('\n') });
    const expected = byTypeScript6(aliases);
    expect(new Set(expected.map(String)).size).toBeGreaterThan(TYPES_PER_ROUND / 2);
    const differing = types
      .map((type, index) => ({ type, expected: expected[index], found: byReference(byTitle[`C${index}`]) }))
      .filter((one) => one.expected && String(one.found) !== String(one.expected));
    expect(differing.toSorted((left, right) => left.type.length - right.type.length)).toEqual([]);
  },
);
