import * as ast from 'typescript/ast';
import { ObjectFlags, SymbolFlags, TypeFlags, type Type } from 'typescript/async';
import { getMeta, withMeta } from '../../reference/meta.ts';
import type { Definition } from '../../reference/types.ts';
import { isSameValue } from '../../reference/values.ts';
import { firstDoc } from '../checker/comments.ts';
import { defaultOf } from '../checker/constants.ts';
import { declarationsOf, followAlias, propertiesOf, symbolOfType, typeOfSymbol } from '../checker/scope.ts';
import { lineOf, nameOf, unwrap } from '../checker/syntax.ts';
import { isIgnored } from '../docs/comment.ts';
import { isComponentName, isHookName, UNTYPED, type Draft, type Extras } from '../draft/engine.ts';
import { definitionOf, withDefault } from '../draft/nodes.ts';
import { packageNameOf } from '../project/paths.ts';
import { ownerOfFile } from '../types/depth/owner.ts';
import { describeBody, describeType } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { inheritedTables } from '../types/inherited.ts';
import { linkDefinitions } from '../types/link.ts';
import { packagesOf } from '../types/props.ts';
import { shapeOf } from '../types/shapes/index.ts';
import { withoutNull } from '../types/shapes/shape.ts';
import { startWalk } from '../types/walk.ts';
import { classify, type Classified } from './classify.ts';
import { implementationOf, type Implementation } from './implementation.ts';
import { methodsDefinition } from './methods.ts';
import { hintsOf, propsDefinition } from './props.ts';

/** An export, or a member of one, that may be a component. */
export interface Candidate {
  path: string[];
  type: Type;
  declarations: ast.Node[];
  /** The same export in the JavaScript beside a `.d.ts`, which holds the defaults. */
  implementedBy?: ast.Node[];
  extras?: Extras;
}

const MOST_MEMBER_DEPTH = 4;
const WRAPPER_STATICS = /^(?:Wrapped|Decorated|Original)Component$/;

/** The candidate if it is a component, and the components that are its members. */
export async function draftsOf(scope: TypeScope, candidate: Candidate, outer: Type[] = []): Promise<Draft[]> {
  const { path, type, declarations } = candidate;
  if (outer.includes(type) || path.length > MOST_MEMBER_DEPTH) return [];
  const classified = await classify(scope, type);
  if (!classified && !(await isNamespace(scope, candidate))) return [];
  const implementation = await implementationOf(scope, candidate.implementedBy ?? declarations);
  const doc = firstDoc([...declarations, ...implementation.trail]);
  if (isIgnored(doc)) return [];

  const declaredName = implementation.trail
    .map((node) =>
      ast.isIdentifier(node) || ast.isPropertyAccessExpression(node) ? undefined : nameOf(node),
    )
    .find((name) => name && name !== 'default');
  const name = path.at(-1) === 'default' ? declaredName : path.at(-1);
  if (classified && !isPlausible(classified, name, implementation)) return [];
  const [described, members] = await Promise.all([
    classified && definitionsOf(scope, classified, implementation, candidate),
    classified?.kind === 'context' ? [] : memberDrafts(scope, candidate, implementation, [...outer, type]),
  ]);
  const named = members.map((member) => ({ ...member, declaredName }));
  if (!classified || !described) return named;
  const { definitions } = described;

  const displayName = implementation.statics.get('displayName');
  const file = declarations[0]?.getSourceFile();
  const place =
    implementation.trail.find(
      (node) => node.getSourceFile() === file && nameOf(node) && !ast.isExportSpecifier(node),
    ) ?? declarations[0];
  const draft: Draft = {
    path,
    declaredName,
    type: classified.kind,
    engine: 'typescript',
    doc,
    ...described,
    line: place && !candidate.implementedBy ? lineOf(place) : undefined,
    displayName:
      displayName && ast.isStringLiteral(unwrap(displayName))
        ? (unwrap(displayName) as ast.StringLiteral).text
        : undefined,
    isUntyped: definitions[0] && getMeta(definitions[0], 'unresolved') === UNTYPED,
  };
  return [draft, ...named];
}

function isPlausible(classified: Classified, name: string | undefined, { body }: Implementation): boolean {
  if (classified.kind === 'context') return true;
  if (name !== undefined && isHookName(name)) return false;
  if (classified.rendersElements) return true;
  const takesProps = classified.overloads.every(({ props }) => props && !(props.flags & TypeFlags.Any));
  return takesProps && isComponentName(name ?? '') && /\.[jt]sx$/.test(body?.getSourceFile().fileName ?? '');
}

/** `export const Tabs = { Root, List }` or a `namespace`, but no table of constants such as `ICONS`. */
async function isNamespace(scope: TypeScope, { path, type }: Candidate): Promise<boolean> {
  if (
    /^[A-Z\d_]{3,}$/.test(path.at(-1) ?? '') ||
    !type.isObjectType() ||
    !(type.objectFlags & ObjectFlags.Anonymous)
  )
    return false;
  const flags = (await symbolOfType(scope, type))?.flags ?? 0;
  return Boolean(flags & (SymbolFlags.ObjectLiteral | SymbolFlags.TypeLiteral | SymbolFlags.ValueModule));
}

async function memberDrafts(
  scope: TypeScope,
  { path, type, extras }: Candidate,
  { statics }: Implementation,
  outer: Type[],
): Promise<Draft[]> {
  const isMember = (name: string): boolean => isComponentName(name) && !WRAPPER_STATICS.test(name);
  const symbols = (await propertiesOf(scope, type)).filter(({ name }) => isMember(name));
  const typed = symbols.map(async (symbol): Promise<Candidate> => {
    const [memberType, declarations] = await Promise.all([
      typeOfSymbol(scope, symbol),
      followAlias(scope, symbol).then((target) => declarationsOf(scope, target)),
    ]);
    const assigned = statics.get(symbol.name);
    // A member declared in an interface gets its function from an assignment.
    const isSignature = assigned && declarations.every(ast.isPropertySignatureDeclaration);
    return {
      path: [...path, symbol.name],
      type: memberType,
      declarations: isSignature ? [assigned.parent, ...declarations] : declarations,
    };
  });
  // In JavaScript, what is assigned to a `memo` or `forwardRef` result does not reach its type.
  const untyped = [...statics]
    .filter(([name]) => isMember(name) && !symbols.some((symbol) => symbol.name === name))
    .map(async ([name, value]): Promise<Candidate> => ({
      path: [...path, name],
      type: await scope.checker.getTypeAtLocation(value),
      declarations: [value.parent],
    }));
  const lists = await Promise.all(
    [...typed, ...untyped].map(async (member) => draftsOf(scope, { ...(await member), extras }, outer)),
  );
  return lists.flat();
}

async function definitionsOf(
  scope: TypeScope,
  classified: Classified,
  implementation: Implementation,
  { path, declarations, extras }: Candidate,
): Promise<Pick<Draft, 'definitions' | 'packages' | 'tables'>> {
  const open = isSameValue(extras?.open?.path, path) ? extras?.open?.addresses : undefined;
  const owner = declarations[0]?.getSourceFile().fileName ?? '';
  const home = ownerOfFile(scope, owner) === 'package' ? packageNameOf(owner) : undefined;
  if (classified.kind === 'context') {
    const value = await valueDefinition(scope, classified.value, implementation);
    return {
      definitions: await linkDefinitions(scope, [value], { hints: implementation.trail, home, open }),
    };
  }
  const hints = await hintsOf(scope, classified.overloads, implementation);
  const [{ definition, alternatives }, methods] = await Promise.all([
    propsDefinition(scope, classified.overloads, implementation, { owner, hints }),
    methodsDefinition(scope, classified.instance, classified.overloads.at(-1)?.props),
  ]);
  return {
    definitions: await linkDefinitions(scope, [definition, ...methods], { hints, home, open }),
    packages: packagesOf(scope, alternatives, owner),
    tables: extras?.tables ? await inheritedTables(scope, alternatives) : undefined,
  };
}

async function valueDefinition(
  scope: TypeScope,
  value: Type,
  { trail }: Implementation,
): Promise<Definition> {
  const whole = await shapeOf(scope, value);
  const shape = withoutNull(whole);
  const hints = [...(shape.name?.declarations ?? []), ...trail];
  const walk = startWalk(scope, hints);
  const body =
    shape.kind === 'object'
      ? withMeta(await describeBody(walk, shape), { nullable: whole === shape ? undefined : 'true' })
      : await describeType(walk, value);
  const [initial] = trail.find(ast.isCallExpression)?.arguments ?? [];
  const given = initial && (await defaultOf(scope, initial));
  return definitionOf({ title: 'Value' }, given ? withDefault(body, given) : body);
}
