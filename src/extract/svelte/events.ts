import * as ast from 'typescript/ast';
import type { Type } from 'typescript/async';
import type { Property } from '../../reference/types.ts';
import { invocationOf } from '../api/classes.ts';
import { customEventListener } from '../api/event.ts';
import { firstDoc } from '../checker/comments.ts';
import { declaredTypeOf, printed } from '../checker/scope.ts';
import { nameOf, unwrap } from '../checker/syntax.ts';
import { parseDoc, parseNamedTag, typeIn, unframe } from '../docs/comment.ts';
import { annotate } from '../draft/annotate.ts';
import type { TypeScope } from '../types/dialect.ts';
import { fieldsOf } from '../types/fields.ts';
import type { SvelteMarkup } from './template.ts';

async function typedEvents(
  scope: TypeScope,
  type: Type,
  spell: (type: string) => string,
): Promise<Property[]> {
  const events = (await fieldsOf(scope, type)).members.map(async ({ name, type: own, declarations }) =>
    annotate(customEventListener(name, spell(await printed(scope, own))), firstDoc(declarations)),
  );
  return Promise.all(events);
}

/** `@event {Detail} name - text`, in any comment. */
const taggedEvents = ({ text }: ast.SourceFile): Property[] =>
  (text.includes('@event') ? (text.match(/\/\*\*[^]*?\*\//g) ?? []) : [])
    .flatMap((comment) => parseDoc(unframe(comment)).tags)
    .filter(({ name }) => name === 'event')
    .map((tag) => {
      const { name, description } = parseNamedTag(tag.text);
      return { ...customEventListener(name, typeIn(tag.text) ?? 'CustomEvent'), description };
    });

/** The events that are listened to by `on:`. Of two with one name, the later says more. */
export async function eventsOf(
  scope: TypeScope,
  file: ast.SourceFile,
  { calls, forwardedEvents }: SvelteMarkup,
  variables: ast.VariableDeclaration[],
): Promise<Property[]> {
  const lists = (file.text.includes('createEventDispatcher') ? variables : []).map(async (variable) => {
    const call = variable.initializer && unwrap(variable.initializer);
    if (!call || !ast.isCallExpression(call)) return [];
    const { name, isFrameworks } = await invocationOf(scope, call);
    if (!isFrameworks || name !== 'createEventDispatcher') return [];
    const [details] = call.typeArguments ?? [];
    const called = calls.filter(({ callee }) => callee === nameOf(variable));
    return details
      ? typedEvents(scope, await scope.checker.getTypeFromTypeNode(details), (type) => `CustomEvent<${type}>`)
      : called.map(({ text }) => customEventListener(text, 'CustomEvent'));
  });
  const declared = file.statements.find((one) => nameOf(one) === '$$Events');
  const symbol = declared && (await scope.checker.getSymbolOfNode(declared));
  return [
    ...forwardedEvents.map((name) => customEventListener(name)),
    ...(await Promise.all(lists)).flat(),
    ...taggedEvents(file),
    ...(symbol ? await typedEvents(scope, await declaredTypeOf(scope, symbol), String) : []),
  ];
}
