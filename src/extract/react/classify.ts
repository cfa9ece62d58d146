import * as ast from 'typescript/ast';
import { SymbolFlags, TypeFlags, type Signature, type Type } from 'typescript/async';
import { groupBy } from '../../values/data.ts';
import { isBuiltIn } from '../checker/built-ins.ts';
import {
  aliasOfType,
  callSignaturesOf,
  declarationsOf,
  nodeOf,
  partsOf,
  remembered,
  symbolOfType,
  typeArgumentsOf,
  typeOfSymbol,
} from '../checker/scope.ts';
import { baseOf, findDescendants, isClassNode, isFunctionNode, typeNodeOf } from '../checker/syntax.ts';
import { isPlatform, type TypeScope } from '../types/dialect.ts';
import type { PropsType } from '../types/prop-alternatives.ts';
import { isReactType } from './dialect.ts';

export interface Overload extends PropsType {
  signature?: Signature;
}

export type Classification =
  | { kind: 'context'; value: Type }
  | {
      kind: 'component';
      overloads: Overload[];
      instance?: Type;
      /** React's type for any class of some props, and no class in particular. */
      isAnyClass?: boolean;
      rendersElements: boolean;
    };

const ELEMENTS = /^(?:ReactNode|ReactElement|Element|ReactPortal|VNode|ComponentChild(?:ren)?|\w+Element)$/;

/** What React would make of a value of this type, if anything. */
export const classify = remembered(
  async (scope: TypeScope, type: Type): Promise<Classification | undefined> => {
    if (type.isUnionType()) {
      // `ComponentType<P>`, as most higher-order components return it.
      const options = await Promise.all((await partsOf(scope, type)).map((part) => classify(scope, part)));
      const components = options.filter((option) => option?.kind === 'component');
      const main = components.find(({ instance }) => !instance) ?? components[0];
      if (!main || components.length < options.length) return undefined;
      // `isWide ? Table : List` takes the props of either.
      const distinct = components.filter((option) => option === main || !option.isAnyClass);
      const byProps = groupBy(
        distinct.flatMap(({ overloads }) => overloads),
        ({ props }) => props,
      );
      return { ...main, overloads: [...byProps.values()].flatMap((alike) => alike.slice(0, 1)) };
    }
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection))) return undefined;
    if (isReactType(await symbolOfType(scope, type), /^Context$/)) {
      const [value] = await typeArgumentsOf(scope, type);
      return value && { kind: 'context', value };
    }
    const signatures = await callSignaturesOf(scope, type);
    return signatures.length > 0 ? functionComponent(scope, signatures) : classComponent(scope, type);
  },
);

async function functionComponent(
  scope: TypeScope,
  signatures: readonly Signature[],
): Promise<Classification | undefined> {
  const read = signatures.map(async (signature) => {
    const [[first, ...others], returned] = await Promise.all([
      signature.getParameters(),
      signature.getReturnType(),
    ]);
    const renders = others.length > 1 ? undefined : await whatItRenders(scope, returned, signature);
    if (!renders) return [];
    const [props, parameter] = first
      ? await Promise.all([
          scope.checker.getParameterType(signature, 0),
          nodeOf(scope, first.declarations[0]),
        ])
      : [];
    return props && !(await canBeProps(scope, props)) ? [] : [{ props, parameter, signature, renders }];
  });
  const overloads = (await Promise.all(read)).flat();
  if (overloads.length === 0) return undefined;
  return {
    kind: 'component',
    overloads,
    rendersElements: overloads.some(({ renders }) => renders === 'elements'),
  };
}

async function canBeProps(scope: TypeScope, type: Type): Promise<boolean> {
  const parts = type.isUnionType() ? await partsOf(scope, type) : [type];
  const checks = parts.map(async (part) => {
    const symbol = await symbolOfType(scope, part);
    return (
      !(part.flags & TypeFlags.Primitive) &&
      !(symbol && symbol.flags & SymbolFlags.Interface && isBuiltIn(symbol))
    );
  });
  return (await Promise.all(checks)).includes(true);
}

/** `text`, or nothing at all, is a valid result for a component, but far more often that of a helper. */
async function whatItRenders(
  scope: TypeScope,
  type: Type,
  signature: Signature,
  depth = 0,
): Promise<'elements' | 'text' | undefined> {
  if (type.flags & TypeFlags.Any)
    return (await looksLikeRendering(scope, signature)) ? 'elements' : undefined;
  if (type.flags & TypeFlags.Null || isReactType(await aliasOfType(scope, type), ELEMENTS)) return 'elements';
  if (type.flags & (TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.VoidLike)) return 'text';
  if (depth > 3) return undefined;
  const symbol = await symbolOfType(scope, type);
  if (isReactType(symbol, ELEMENTS)) return 'elements';
  if (symbol?.name === 'Element' && !isPlatform(scope, symbol) && (await type.getProperty('props')))
    return 'elements';
  const isWrapper =
    isBuiltIn(symbol) && /^(?:Array|ReadonlyArray|Promise|Iterable)$/.test(symbol?.name ?? '');
  if (!isWrapper && !type.isUnionType() && !type.isIntersectionType()) return undefined;
  const parts = isWrapper ? (await typeArgumentsOf(scope, type)).slice(0, 1) : await partsOf(scope, type);
  const present = parts.filter((part) => !(part.flags & (TypeFlags.Nullable | TypeFlags.BooleanLike)));
  if (present.length === 0) return parts.some((part) => part.flags & TypeFlags.Null) ? 'elements' : undefined;
  const results = await Promise.all(present.map((part) => whatItRenders(scope, part, signature, depth + 1)));
  if (results.includes('elements')) return 'elements';
  return !isWrapper && results.every(Boolean) ? 'text' : undefined;
}

/** Where the result has no type, as without React's own, the function's text decides. */
async function looksLikeRendering(scope: TypeScope, signature: Signature): Promise<boolean> {
  const node = await nodeOf(scope, signature.declaration);
  if (!node) return false;
  if (/Element|ReactNode/.test(typeNodeOf(node)?.getText() ?? '')) return true;
  // A declaration has no body, but says what it takes.
  if (!isFunctionNode(node) || !node.body) return (await signature.getParameters())[0]?.name === 'props';
  const isJsx = (child: ast.Node): child is ast.Node =>
    ast.isJsxElement(child) || ast.isJsxSelfClosingElement(child) || ast.isJsxFragment(child);
  return (
    /\b(?:children|createElement|cloneElement|createPortal|jsxs?)\b/.test(node.body.getText()) ||
    findDescendants(node.body, isJsx).length > 0
  );
}

async function classComponent(scope: TypeScope, type: Type): Promise<Classification | undefined> {
  const [construct] = await type.getConstructSignatures();
  if (!construct || construct.isAbstract) return undefined;
  const instance = await construct.getReturnType();
  const [props, setState] = await Promise.all([
    instance.getProperty('props'),
    instance.getProperty('setState'),
  ]);
  if (!props || !setState) return classOfUntypedBase(scope, instance);
  return {
    kind: 'component',
    overloads: [{ props: await typeOfSymbol(scope, props) }],
    instance,
    isAnyClass: isPlatform(scope, await symbolOfType(scope, instance)),
    rendersElements: true,
  };
}

/** Where its base has no type, a `render` that gives elements makes a class a component. */
async function classOfUntypedBase(scope: TypeScope, instance: Type): Promise<Classification | undefined> {
  const render = await instance.getProperty('render');
  const [holder] = (render ? await declarationsOf(scope, render) : []).map(({ parent }) => parent);
  const base = holder && isClassNode(holder) ? baseOf(holder) : undefined;
  if (!render || !base || !((await scope.checker.getTypeAtLocation(base.expression)).flags & TypeFlags.Any))
    return undefined;
  const [signature] = await callSignaturesOf(scope, await typeOfSymbol(scope, render));
  if (!signature || (await whatItRenders(scope, await signature.getReturnType(), signature)) !== 'elements')
    return undefined;
  const [written] = base.typeArguments ?? [];
  const props = await (written ? scope.checker.getTypeFromTypeNode(written) : scope.checker.getAnyType());
  return { kind: 'component', overloads: [{ props }], instance, rendersElements: true };
}
