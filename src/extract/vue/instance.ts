import type { Type } from 'typescript/async';
import type { Api } from '../api/api.ts';
import { callSignaturesOf, partsOf, symbolOfType, typeOfSymbol } from '../checker/scope.ts';
import { isFrameworkType, isFromFramework, type TypeScope } from '../types/dialect.ts';
import { parametersOf } from '../types/shapes/function.ts';
import { eventProp } from './events.ts';
import { typedSlots } from './slots.ts';
import { typedProps } from './typed-props.ts';
import { isFunction } from './values.ts';

// A component that is known by its type alone: a package's, a wrapped one, or a function.

async function instanceMember(scope: TypeScope, type: Type, name: string): Promise<Type | undefined> {
  for (const signature of await type.getConstructSignatures()) {
    const member = await (await signature.getReturnType()).getProperty(name);
    if (member) return typeOfSymbol(scope, member);
  }
  return undefined;
}

export const propsTypeOf = (scope: TypeScope, type: Type): Promise<Type | undefined> =>
  instanceMember(scope, type, '$props');

/** The props of a functional component, which is declared as one or returns Vue's nodes. */
async function functionalProps(scope: TypeScope, type: Type): Promise<{ type?: Type } | undefined> {
  const [signature] = await callSignaturesOf(scope, type);
  if (!signature) return undefined;
  const results = (
    await Promise.all(
      (await partsOf(scope, await signature.getReturnType())).map((part) => partsOf(scope, part)),
    )
  ).flat();
  const [own, ...symbols] = await Promise.all([type, ...results].map((one) => symbolOfType(scope, one)));
  const isComponent =
    isFrameworkType(scope, own, /^FunctionalComponent$/) ||
    symbols.some(
      (symbol) => isFromFramework(scope, symbol) && /^(?:VNode|Element)$/.test(symbol?.name ?? ''),
    );
  return isComponent ? { type: (await parametersOf(scope, signature))[0]?.type } : undefined;
}

export async function instanceApi(scope: TypeScope, type: Type, owner: string): Promise<Api | undefined> {
  const [props, slots] = await Promise.all([propsTypeOf(scope, type), instanceMember(scope, type, '$slots')]);
  const found = props ? { type: props } : await functionalProps(scope, type);
  if (!found) return undefined;
  const api = found.type && (await typedProps(scope, { type: found.type, owner }));
  const listeners = api?.typed?.definition.properties.filter(
    (prop) => /^on\p{Lu}/u.test(prop.name) && isFunction(prop),
  );
  return {
    ...api,
    events: listeners?.flatMap(({ name }) =>
      eventProp(name.charAt(2).toLowerCase() + name.slice(3), undefined, []),
    ),
    slots: slots && (await typedSlots(scope, slots)),
  };
}
