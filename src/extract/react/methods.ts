import { SymbolFlags, type Type } from 'typescript/async';
import type { Definition } from '../../reference/types.ts';
import { callSignaturesOf, partsOf, symbolOfType, typeArgumentsOf, typeOfSymbol } from '../checker/scope.ts';
import { isLifecycleMethod } from '../draft/engine.ts';
import { describeField } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { fieldsOf } from '../types/fields.ts';
import { shapeOfType } from '../types/shapes/index.ts';
import { withoutNull, type Member } from '../types/shapes/shape.ts';
import { startWalk } from '../types/walk.ts';
import { isReactType } from './dialect.ts';

/** A class's public methods, or the members of the handle that a function component gives its `ref`. */
export async function methodsDefinition(
  scope: TypeScope,
  instance: Type | undefined,
  props: Type | undefined,
): Promise<Definition[]> {
  const members = instance ? await publicMethods(scope, instance) : await handleMembers(scope, props);
  if (members.length === 0) return [];
  const properties = await Promise.all(members.map((member) => describeField(startWalk(scope, []), member)));
  return [{ title: 'Methods', properties }];
}

async function publicMethods(scope: TypeScope, instance: Type): Promise<Member[]> {
  const candidates = (await fieldsOf(scope, instance)).members.filter(({ name }) => !isLifecycleMethod(name));
  const signatures = await Promise.all(candidates.map(({ type }) => callSignaturesOf(scope, type)));
  return candidates.filter((_, index) => signatures[index]?.length);
}

async function handleMembers(scope: TypeScope, props: Type | undefined): Promise<Member[]> {
  const ref = await props?.getProperty('ref');
  for (const part of ref ? await partsOf(scope, await typeOfSymbol(scope, ref)) : []) {
    if (!part.isTypeReference() || !isReactType(await symbolOfType(scope, part), /RefObject$/)) continue;
    const [target] = await typeArgumentsOf(scope, part);
    const handle = target && withoutNull(await shapeOfType(scope, target));
    if (handle?.kind !== 'object') continue;
    const isClass = ((await symbolOfType(scope, handle.source))?.flags ?? 0) & SymbolFlags.Class;
    return isClass ? publicMethods(scope, handle.source) : (await fieldsOf(scope, handle.source)).members;
  }
  return [];
}
