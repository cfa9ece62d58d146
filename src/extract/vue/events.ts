import type * as ast from 'typescript/ast';
import type { Type } from 'typescript/async';
import type { Property } from '../../reference/types.ts';
import type { Api } from '../api/api.ts';
import { listenerOf } from '../api/event.ts';
import { firstComment } from '../checker/comments.ts';
import type { CallScope } from '../checker/constants.ts';
import { callSignaturesOf, nodeOf, partsOf } from '../checker/scope.ts';
import { isIgnored } from '../docs/comment.ts';
import { annotate } from '../draft/annotate.ts';
import { documentedParameters } from '../draft/documented-signature.ts';
import { leaf } from '../draft/nodes.ts';
import { describeBody } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { fieldsOf } from '../types/fields.ts';
import { inSpelledOrder } from '../types/order.ts';
import { parametersOf } from '../types/shapes/function.ts';
import { shapeOfType } from '../types/shapes/index.ts';
import type { Member } from '../types/shapes/shape.ts';
import { word } from '../types/spelling.ts';
import { startWalk } from '../types/walk.ts';
import { entriesOf, gapAt, namesIn } from './values.ts';

const ANY_ARGUMENTS = [{ ...leaf('$$array', { rest: 'true' }), name: 'args', ofProperty: leaf('any') }];

/** An event, as the prop that listens to it. */
export function eventProp(
  event: string,
  parameters: Property[] | undefined,
  places: readonly ast.Node[],
): Property[] {
  const doc = firstComment(places);
  const documented = documentedParameters(doc.tags, /^(?:param|arg|argument|property)$/);
  const node = listenerOf(event, parameters ?? (documented.length > 0 ? documented : ANY_ARGUMENTS));
  return isIgnored(doc) ? [] : [annotate(node, doc)];
}

async function describeParameters(
  scope: TypeScope,
  source: Type,
  parameters: Member[],
): Promise<Property[] | undefined> {
  const returns = await scope.checker.getVoidType();
  return (await describeBody(startWalk(scope, []), { kind: 'function', source, parameters, returns }))
    .properties;
}

/** An event's arguments, from a tuple of them or from a function that takes them. */
async function eventOf(scope: TypeScope, { name, type, declarations }: Member): Promise<Property[]> {
  const shape = await shapeOfType(scope, type);
  if (shape.kind === 'function')
    return eventProp(name, await describeParameters(scope, type, shape.parameters), declarations);
  const items =
    shape.kind === 'tuple'
      ? (await describeBody(startWalk(scope, declarations), shape)).properties
      : undefined;
  return eventProp(
    name,
    items?.map((item) => ({ ...item, name: item.name.replace(/^\d+$/, 'arg$&') })),
    declarations,
  );
}

/** The events that a value declares: a list of names, or an object of validators. */
export async function runtimeEvents(
  scope: TypeScope,
  node: ast.Node,
  type: Type,
  within: CallScope = scope,
): Promise<Api> {
  const list = await namesIn(scope, node, type, within);
  if (list)
    return {
      gaps: list.gaps,
      events: [...list.names].flatMap(([name, places]) => eventProp(name, undefined, places)),
    };
  const { entries, gaps } = await entriesOf(scope, node, type, within);
  return { gaps, events: (await Promise.all(entries.map((entry) => eventOf(scope, entry)))).flat() };
}

/** The events that a type declares: as call signatures, or as fields. */
export async function typedEvents(scope: TypeScope, type: Type, written: ast.Node): Promise<Api> {
  if (type.isErrorType()) return { gaps: [gapAt(written)] };
  const [signatures, { members, layout }] = await Promise.all([
    callSignaturesOf(scope, type),
    fieldsOf(scope, type),
  ]);
  const called = signatures.map(async (signature) => {
    const [[first, ...rest], declaration] = await Promise.all([
      parametersOf(scope, signature),
      nodeOf(scope, signature.declaration),
    ]);
    const parts = first ? await partsOf(scope, first.type) : [];
    const names = parts.flatMap((part) => (part.isStringLiteralType() ? [part.value] : []));
    const [ordered, parameters] = await Promise.all([
      inSpelledOrder(startWalk(scope, first?.declarations ?? []), names, word.value),
      describeParameters(scope, type, rest),
    ]);
    return ordered.flatMap((name) => eventProp(name, parameters, declaration ? [declaration] : []));
  });
  return {
    gaps: layout.broken,
    events: (await Promise.all([...called, ...members.map((member) => eventOf(scope, member))])).flat(),
  };
}
