import * as ast from 'typescript/ast';
import { SymbolFlags, type Symbol } from 'typescript/async';
import { isBuiltIn } from '../checker/built-ins.ts';
import { declarationsOf, remembered, symbolAt, symbolOfType, type Scope } from '../checker/scope.ts';
import { childrenOf, isFunctionNode, nameOf, typeNodeOf, writtenName } from '../checker/syntax.ts';

/**
 * The checker sorts unions, so the written order is read from the syntax: what a node spells out,
 * following names to their declarations. It only ranks; the checker says what the members are.
 */
export interface Spelling {
  /** Everything, from left to right. */
  words: string[];
  /** Each union, array and object on the way, outermost first. Search them with `findList`. */
  lists: (string[] | Body)[];
  /** The objects that it stands for. */
  bodies?: Body[];
}

/** What is inside an object is read when it is asked for: most is not, and its bases can be whole libraries. */
type Body = () => Promise<Members>;

interface Members extends Pick<Spelling, 'lists'> {
  /** What `keyof` and an index spell. */
  keys: string[];
  values?: string[];
}

export const word = {
  /** The place of whatever a type parameter stands for. */
  parameter: 'T',
  value: (value: unknown): string => `=${String(value)}`,
  enumMember: (name: string): string => `.${name}`,
  type: (id: number): string => `t${id}`,
  symbol: (id: number): string => `s${id}`,
};

const SILENT: Spelling = { words: [], lists: [] };
/** How many names are followed, which also ends recursive types. */
const MOST_HOPS = 8;
const MOST_PRODUCT = 20_000;

const CASINGS = new Map<string, (text: string) => string>([
  ['Uppercase', (text) => text.toUpperCase()],
  ['Lowercase', (text) => text.toLowerCase()],
  ['Capitalize', (text) => text.charAt(0).toUpperCase() + text.slice(1)],
  ['Uncapitalize', (text) => text.charAt(0).toLowerCase() + text.slice(1)],
]);

const byHops = Array.from({ length: MOST_HOPS + 1 }, (_, hops) =>
  remembered((scope, node: ast.Node) => read(scope, node, hops)),
);

export function spell(scope: Scope, node: ast.Node | undefined, hops = 0): Spelling | Promise<Spelling> {
  if (!node) return SILENT;
  const literal = literalWord(node);
  return literal ? { words: [literal], lists: [] } : (byHops[hops]?.(scope, node) ?? SILENT);
}

function literalWord(node: ast.Node): string | undefined {
  if (ast.isLiteralTypeNode(node)) return literalWord(node.literal);
  if (ast.isStringLiteral(node) || ast.isNoSubstitutionTemplateLiteral(node)) return word.value(node.text);
  if (ast.isNumericLiteral(node)) return word.value(Number(node.text));
  if (ast.isPrefixUnaryExpression(node) && ast.isNumericLiteral(node.operand))
    return word.value(Number(node.getText()));
  if (node.kind === ast.SyntaxKind.TrueKeyword) return word.value(true);
  if (node.kind === ast.SyntaxKind.FalseKeyword) return word.value(false);
  return node.kind === ast.SyntaxKind.BooleanKeyword ? 'boolean' : undefined;
}

function join(parts: Spelling[]): Spelling {
  const [only] = parts;
  if (only && parts.length === 1) return only;
  return {
    words: [...new Set(parts.flatMap(({ words }) => words))],
    lists: [...new Set(parts.flatMap(({ lists }) => lists))],
    bodies: [...new Set(parts.flatMap(({ bodies = [] }) => bodies))],
  };
}

function object(readMembers: Body): Spelling {
  let members: Promise<Members> | undefined;
  const body: Body = () => (members ??= readMembers());
  return { words: [], lists: [body], bodies: [body] };
}

async function spelledBy({ bodies = [] }: Spelling, side: 'keys' | 'values'): Promise<string[] | undefined> {
  const sides = (await Promise.all(bodies.map((body) => body()))).map((members) => members[side]);
  return sides.some(Boolean) ? [...new Set(sides.flatMap((words) => words ?? []))] : undefined;
}

/** The first list that passes a test. */
export async function findList(
  { lists }: Pick<Spelling, 'lists'>,
  test: (words: string[]) => boolean,
  seen = new Set<Body>(),
): Promise<string[] | undefined> {
  for (const list of lists) {
    if (Array.isArray(list)) {
      if (test(list)) return list;
    } else if (!seen.has(list)) {
      const found = await findList(await list(), test, seen.add(list));
      if (found) return found;
    }
  }
  return undefined;
}

const asList = (words: string[], { lists }: Spelling): Spelling => ({ words, lists: [words, ...lists] });

async function read(scope: Scope, node: ast.Node, hops: number): Promise<Spelling> {
  const all = async (nodes: readonly (ast.Node | undefined)[], extraHop = 0): Promise<Spelling> =>
    join(await Promise.all(nodes.map((child) => spell(scope, child, hops + extraHop))));
  const follow = async (
    symbol: Symbol | undefined,
    isMeant: (declaration: ast.Node) => boolean = () => true,
  ): Promise<Spelling> =>
    !symbol ||
    isBuiltIn(symbol) ||
    symbol.flags & (SymbolFlags.ValueModule | SymbolFlags.Function | SymbolFlags.Method)
      ? SILENT
      : all((await declarationsOf(scope, symbol)).filter(isMeant), 1);

  if (ast.isUnionTypeNode(node) || ast.isIntersectionTypeNode(node)) {
    const parts = node.types.map(async (part) =>
      literalWord(part)
        ? spell(scope, part)
        : join([await typeWords(scope, part), await spell(scope, part, hops)]),
    );
    const whole = join(await Promise.all(parts));
    return { ...whole, lists: [whole.words, ...whole.lists] };
  }
  if (ast.isArrayLiteralExpression(node) || ast.isTupleTypeNode(node)) {
    const items = await all(node.elements);
    return asList(items.words, items);
  }
  if (ast.isIdentifier(node) || ast.isQualifiedName(node)) return follow(await symbolAt(scope, node));
  if (ast.isShorthandPropertyAssignment(node)) {
    const value = await scope.checker.getShorthandAssignmentValueSymbol(node);
    return follow(
      value && value.flags & SymbolFlags.Alias ? await scope.checker.getAliasedSymbol(value) : value,
    );
  }
  if (ast.isPropertyAccessExpression(node)) {
    const named = await all([node.name]);
    return named.words.length > 0 ? named : all([node.expression]);
  }
  if (ast.isAsExpression(node) && node.type.getText() === 'const') return all([node.expression]);
  if (ast.isTypeQueryNode(node))
    return follow(
      await symbolAt(scope, node.exprName),
      (declaration) => !ast.isTypeAliasDeclaration(declaration),
    );
  if (ast.isTypeReferenceNode(node)) {
    const spelled = await all([...(node.typeArguments ?? []), node.typeName]);
    const recase = CASINGS.get(writtenName(node.typeName) ?? '');
    return recase
      ? asList(
          spelled.words.map((text) => word.value(recase(text.slice(1)))),
          SILENT,
        )
      : spelled;
  }
  if (ast.isTypeOperatorNode(node) && node.operator === ast.SyntaxKind.KeyOfKeyword) {
    const owner = await all([node.type]);
    return asList((await spelledBy(owner, 'keys')) ?? owner.words, SILENT);
  }
  if (ast.isIndexedAccessTypeNode(node)) {
    const index = ast.isLiteralTypeNode(node.indexType) ? node.indexType.literal : undefined;
    const owner =
      index && ast.isStringLiteral(index)
        ? await scope.checker.getTypeFromTypeNode(node.objectType)
        : undefined;
    const field = index && ast.isStringLiteral(index) ? await owner?.getProperty(index.text) : undefined;
    const declared = field?.declarations.length === 1 ? await follow(field) : SILENT;
    if (declared.words.length > 1) return declared;
    const indexed = await all([node.objectType]);
    return asList((await spelledBy(indexed, 'values')) ?? indexed.words, indexed);
  }
  if (ast.isTemplateLiteralTypeNode(node)) {
    let texts = [node.head.text];
    for (const span of node.templateSpans) {
      const values = (await all([span.type])).words
        .filter((text) => text.startsWith('='))
        .map((text) => text.slice(1));
      texts =
        texts.length * values.length > MOST_PRODUCT
          ? []
          : texts.flatMap((text) => values.map((value) => text + value + span.literal.text));
    }
    return asList(texts.map(word.value), SILENT);
  }
  if (ast.isEnumMember(node)) return { words: [word.enumMember(nameOf(node) ?? '')], lists: [] };
  if (ast.isEnumDeclaration(node)) {
    const values = await all(node.members.flatMap((member) => [member, member.initializer]));
    const members = { keys: keysOf(node.members), values: values.words, lists: [] };
    return { ...asList(values.words, SILENT), bodies: [async () => members] };
  }
  if (ast.isObjectLiteralExpression(node)) {
    const parts = node.properties.map(async (property) => {
      const part = await spell(scope, property, hops);
      const spread = ast.isSpreadAssignment(property) ? part : SILENT;
      return {
        keys: (await spelledBy(spread, 'keys')) ?? keysOf([property]),
        values: (await spelledBy(spread, 'values')) ?? part.words,
        lists: part.lists,
      };
    });
    const fields = await Promise.all(parts);
    const keys = fields.flatMap((field) => field.keys);
    const values = fields.flatMap((field) => field.values);
    return {
      words: [...keys, ...values],
      lists: [keys, ...fields.flatMap(({ lists }) => lists)],
      bodies: [async () => ({ keys, values, lists: [] })],
    };
  }
  if (ast.isInterfaceDeclaration(node) || ast.isTypeLiteralNode(node)) {
    return object(async () => {
      // A field's type is spelled when that field is asked for, unless it needs no name to be followed.
      const written = node.members
        .map(typeNodeOf)
        .filter((type) => type && !/[A-Z]/.test(type.getText().replace(/(["']).*?\1|\breadonly\b/g, '')));
      const [values, bases] = await Promise.all([
        all(written.filter((type) => type && !ast.isUnionTypeNode(type))),
        all(ast.isInterfaceDeclaration(node) ? (node.heritageClauses ?? []) : []),
      ]);
      const keys = [...keysOf(node.members), ...((await spelledBy(bases, 'keys')) ?? [])];
      return { keys, values: values.words, lists: [keys, ...values.lists, ...bases.lists] };
    });
  }
  if (ast.isMappedTypeNode(node)) {
    return object(async () => {
      const { words: keys } = await all([node.typeParameter.constraint]);
      return { keys, lists: [keys, async () => ({ ...(await all([node.type])), keys })] };
    });
  }
  if (isFunctionNode(node)) return all([...node.parameters, node.type]);
  if (ast.isFunctionTypeNode(node)) {
    // The objects that a callback takes or gives are searched from their own declarations.
    const signature = await all([...node.parameters, node.type]);
    return { ...signature, lists: signature.lists.filter(Array.isArray) };
  }
  if (ast.isTypeParameterDeclaration(node)) return all([node.constraint]);
  if (ast.isClassDeclaration(node)) return all(node.heritageClauses ?? []);
  if (nameOf(node) !== undefined || ast.isParameterDeclaration(node))
    return all([typeNodeOf(node), (node as { initializer?: ast.Node }).initializer]);
  return all(childrenOf(node));
}

function keysOf(members: readonly ast.Node[]): string[] {
  return members
    .map(nameOf)
    .filter((name) => name !== undefined)
    .map(word.value);
}

async function typeWords(scope: Scope, node: ast.TypeNode): Promise<Spelling> {
  const type = await scope.checker.getTypeFromTypeNode(node);
  if (type.isTypeParameter()) return { words: [word.type(type.id), word.parameter], lists: [] };
  const symbol = await symbolOfType(scope, type);
  return { words: symbol ? [word.type(type.id), word.symbol(symbol.id)] : [word.type(type.id)], lists: [] };
}
