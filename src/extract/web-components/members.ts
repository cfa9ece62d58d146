import * as ast from 'typescript/ast';
import type { Symbol, Type } from 'typescript/async';
import { groupBy } from '../../values/data.ts';
import { decoratorsOf, instanceAt, membersByName, type Invocation } from '../api/classes.ts';
import type { Lineage } from '../api/lineage.ts';
import { isBuiltIn, isBuiltInFile } from '../checker/built-ins.ts';
import { firstDoc } from '../checker/comments.ts';
import { declarationsOf, declaredTypeOf } from '../checker/scope.ts';
import { hasModifier, isClassNode, isNonPublic } from '../checker/syntax.ts';
import type { TypeScope } from '../types/dialect.ts';
import { ownSymbolsOf, readMembers } from '../types/members.ts';
import type { Member } from '../types/shapes/shape.ts';

/** The browser or the base class calls these. */
const LIFECYCLE =
  /Callback$|^(?:render|update|updated|willUpdate|firstUpdated|shouldUpdate|requestUpdate|performUpdate|scheduleUpdate|createRenderRoot|getUpdateComplete)$/;
/** A field that one of these decorates is the element's own business. */
const INNER = /^(?:state|internalProperty|query\w*|targets?)$/;
const REACTIVE = /^(?:property|attr)$/;

/** A public member of an element. Its `declarations` go on into the classes that it overrides. */
export interface ElementMember extends Member {
  isMethod: boolean;
  isReadonly: boolean;
  /** The nearest decorator that makes it reactive. */
  decorator?: Invocation;
}

export const isPublicName = (name: string): boolean => !/^[_#$]/.test(name);

const isMethod = (node: ast.Node): boolean =>
  ast.isMethodDeclaration(node) || ast.isMethodSignatureDeclaration(node);

const isReadonly = (node: ast.Node): boolean =>
  ast.isGetAccessorDeclaration(node) || hasModifier(node, ast.SyntaxKind.ReadonlyKeyword);

const isTaggedPrivate = (declarations: ast.Node[]): boolean =>
  firstDoc(declarations).tags.some(({ name }) => /^(?:private|protected|internal)$/.test(name));

/** Whether one of the platform's classes that a lineage ends in has a member. */
export async function isOfRoots(scope: TypeScope, { roots }: Lineage, name: string): Promise<boolean> {
  const members = roots.map(async (root) => (await declaredTypeOf(scope, root)).getProperty(name));
  return (await Promise.all(members)).some(isBuiltIn);
}

/** By name, without those that only the platform declares. */
async function ownSymbols(scope: TypeScope, type: Type, { hidden }: Lineage): Promise<Symbol[]> {
  const types = [type, ...(await Promise.all(hidden.map((one) => instanceAt(scope, one))))];
  const lists = await Promise.all(types.map((one) => (one ? ownSymbolsOf(scope, one, isPublicName) : [])));
  const own = lists
    .flat()
    .filter(({ declarations }) =>
      declarations.some(({ path }) => !isBuiltInFile(path) && !scope.dialect.declares(path)),
    );
  return [...groupBy(own, ({ name }) => name).values()].flatMap((alike) => alike.slice(0, 1));
}

/** `unlisted` has the names of those that are the element's own business. */
export async function elementMembers(
  scope: TypeScope,
  type: Type,
  lineage: Lineage,
): Promise<{ members: ElementMember[]; unlisted: Set<string> }> {
  const written = membersByName(lineage.declarations.filter(isClassNode));
  const symbols = await ownSymbols(scope, type, lineage);
  const facts = symbols.map(async (symbol) => {
    const { name } = symbol;
    const nearest = await declarationsOf(scope, symbol);
    const declarations = [...new Set([...nearest, ...(written.get(name) ?? [])])];
    const decorator = (await Promise.all(declarations.map((one) => decoratorsOf(scope, one))))
      .flat()
      .find((one) => INNER.test(one.name) || REACTIVE.test(one.name));
    const own = {
      declarations,
      decorator,
      isMethod: nearest.some(isMethod),
      isReadonly: nearest.every(isReadonly),
    };
    // In JavaScript, `this.innerHTML = …` counts as a declaration.
    const isPlatforms = nearest.every(ast.isBinaryExpression) && (await isOfRoots(scope, lineage, name));
    const isCalledBack = LIFECYCLE.test(name) || symbols.some((other) => name === `${other.name}Changed`);
    const isInner = isPlatforms || (own.isMethod ? isCalledBack : INNER.test(decorator?.name ?? ''));
    return isInner || nearest.some(isNonPublic) || isTaggedPrivate(declarations)
      ? []
      : [[name, own] as const];
  });
  const wanted = new Map((await Promise.all(facts)).flat());
  const read = await readMembers(
    scope,
    symbols.filter(({ name }) => wanted.has(name)),
  );
  const listed = new Set(read.map(({ name }) => name));
  return {
    members: read.map((member) => ({ ...member, ...wanted.get(member.name) }) as ElementMember),
    unlisted: new Set(symbols.map(({ name }) => name).filter((name) => !listed.has(name))),
  };
}
