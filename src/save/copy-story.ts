import { boundNames, endOf, keyOf, Refusal, type Source } from '../syntax/source.ts';
import { removed } from './lists.ts';
import { storySyntax } from '../syntax/story.ts';

/** `with icon` is exported as `WithIcon`. */
export function exportNameFor(source: Source, wanted: string): string {
  const words = wanted.match(/[\p{L}\p{Nd}]+/gu) ?? [];
  const joined = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  const name = joined.replace(/^(?=\p{Nd})/u, 'Story');
  if (name === '') throw new Refusal('A story’s name needs a letter or a digit.');
  if (boundNames(source).includes(name)) throw new Refusal(`This file already has something named ${name}.`);
  return name;
}

/** The source with a copy of a story at its end, under another name. */
export function copyStory(source: Source, from: string, name: string): Source {
  const { statement, declarator } = storySyntax(source, from);
  const rest = source.of(declarator).slice(from.length);
  const semicolon = source.text[endOf(statement) - 1] === ';' ? ';' : '';
  const { text, newline } = source;
  const copy = `${text.endsWith('\n') ? '' : newline}${newline}export const ${name}${rest}${semicolon}${newline}`;
  const copied = source.replaced(text.length, text.length, copy);
  // With the same `name`, the sidebar could not tell the two apart.
  const { object } = storySyntax(copied, name);
  const index = object?.properties.findIndex((member) => keyOf(member) === 'name') ?? -1;
  return object && index !== -1 ? removed(copied, object, index) : copied;
}
