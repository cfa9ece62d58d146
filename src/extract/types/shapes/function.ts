import { isParameterDeclaration } from 'typescript/ast';
import { TypeFlags, type Signature } from 'typescript/async';
import { isBuiltInFile } from '../../checker/built-ins.ts';
import {
  aliasOfType,
  callSignaturesOf,
  declarationsOf,
  nodeOf,
  partsOf,
  printed,
  typeOfSymbol,
} from '../../checker/scope.ts';
import { typeNodeOf } from '../../checker/syntax.ts';
import type { TypeScope } from '../dialect.ts';
import { hasOnlyFields } from '../only-fields.ts';
import { nameOfType } from './name.ts';
import type { Member, Resolver, TypeShape } from './shape.ts';

/** An overloaded function is a union of its overloads. */
export const functionShape: Resolver = async (scope, source) => {
  const signatures =
    source.isMappedType() || (await hasOnlyFields(scope, source))
      ? []
      : await callSignaturesOf(scope, source);
  if (signatures.length === 0) return undefined;
  const [name, alias] = await Promise.all([nameOfType(scope, source), aliasOfType(scope, source)]);
  const overloads = await Promise.all(
    signatures.map(async (signature): Promise<TypeShape> => {
      const [parameters, returns, declaration] = await Promise.all([
        parametersOf(scope, signature),
        signature.getReturnType(),
        signature.declaration && isBuiltInFile(signature.declaration.path)
          ? undefined
          : nodeOf(scope, signature.declaration),
      ]);
      return {
        source,
        kind: 'function',
        parameters,
        returns,
        returnNode: declaration && typeNodeOf(declaration),
      };
    }),
  );
  // An intersection of handlers takes one function that suits them all. One that redeclares the platform's says most.
  const isPlatforms = ({ declaration }: Signature): boolean =>
    scope.dialect.declares(declaration?.path ?? '');
  const first =
    overloads[
      Math.max(
        signatures.findIndex((signature) => !isPlatforms(signature)),
        0,
      )
    ];
  if (!first || (overloads.length > 1 && !source.isIntersectionType()))
    return { source, kind: 'union', alternatives: overloads, name };
  return { ...first, name, signature: alias && !name ? await printed(scope, source) : undefined };
};

export async function parametersOf(scope: TypeScope, signature: Signature): Promise<Member[]> {
  const symbols = await signature.getParameters();
  const members = symbols.map(async (symbol, index): Promise<Member> => {
    const [type, declarations] = await Promise.all([
      typeOfSymbol(scope, symbol),
      declarationsOf(scope, symbol),
    ]);
    const isRest = signature.hasRestParameter && index === symbols.length - 1;
    const isOptional =
      declarations.length > 0
        ? declarations.some(
            (node) => isParameterDeclaration(node) && (node.questionToken ?? node.initializer),
          )
        : (await partsOf(scope, type)).some((part) => part.flags & TypeFlags.Undefined);
    // A destructured parameter has no name; the checker calls it `__0`.
    const name = /^__\d+$/.test(symbol.name) ? `arg${index}` : symbol.name;
    return { name, type, isOptional: isOptional || isRest, isRest, declarations };
  });
  return Promise.all(members);
}
