import * as ast from 'typescript/ast';
import { SymbolFlags, TypeFlags } from 'typescript/async';
import { declarationsOf, followAlias, propertiesOf, symbolOfType, typeOfSymbol } from '../checker/scope.ts';
import { isComponentName, isTableName } from '../draft/engine.ts';
import type { Candidate } from '../types/candidate.ts';
import { isPlatform, type TypeScope } from '../types/dialect.ts';
import { classify } from './classify.ts';
import type { Implementation } from './implementation.ts';

const WRAPPER_STATICS = /^(?:Wrapped|Decorated|Original)Component$/;

/** `export const Tabs = { Root, List }`, a `namespace`, or what has no type. No table of constants such as `ICONS`. */
export async function mayHoldComponents(scope: TypeScope, { path, type }: Candidate): Promise<boolean> {
  if (isTableName(path.at(-1) ?? '')) return false;
  if (!type.isObjectType()) return Boolean(type.flags & (TypeFlags.Any | TypeFlags.Intersection));
  const symbol = await symbolOfType(scope, type);
  if (type.isMappedType()) return true;
  const holders =
    SymbolFlags.ObjectLiteral | SymbolFlags.TypeLiteral | SymbolFlags.ValueModule | SymbolFlags.Interface;
  return Boolean(
    symbol && symbol.flags & holders && !(symbol.flags & SymbolFlags.Class) && !isPlatform(scope, symbol),
  );
}

/** Where a static is given its value, with the comment that belongs to it. */
const placeOf = (value: ast.Node): ast.Node =>
  ast.isObjectLiteralExpression(value.parent) ? value : value.parent;

/** The members that may be components themselves: `Card.Header`. */
export async function membersOf(
  scope: TypeScope,
  { path, type, extras, typesDigest }: Candidate,
  { statics }: Implementation,
): Promise<Candidate[]> {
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
      declarations: isSignature ? [placeOf(assigned), ...declarations] : declarations,
      extras,
      typesDigest,
    };
  });
  // In JavaScript, what is assigned to a `memo` or `forwardRef` result does not reach its type.
  const untyped = [...(type.isObjectType() && !(await classify(scope, type)) ? [] : statics)]
    .filter(([name]) => isMember(name) && !symbols.some((symbol) => symbol.name === name))
    .map(async ([name, value]): Promise<Candidate> => ({
      path: [...path, name],
      type: await scope.checker.getTypeAtLocation(value),
      declarations: [placeOf(value)],
      extras,
    }));
  return Promise.all([...typed, ...untyped]);
}
