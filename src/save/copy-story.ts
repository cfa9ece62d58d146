import type { Node, ObjectExpression } from '@babel/types';
import { isExportStory, storyNameFromExport } from 'storybook/internal/csf';
import { literalOf } from '../syntax/jsx.ts';
import {
  bare,
  endOf,
  followed,
  keyOf,
  memberValue,
  namesIn,
  SaveError,
  Source,
  startOf,
} from '../syntax/source.ts';
import { assignmentsTo, exportedNames, metaSyntax, storySyntax, withAnnotations } from '../syntax/story.ts';
import { Printer } from '../values/code.ts';
import { withMember } from './annotations.ts';
import { callsIn } from './calls.ts';
import { appended, itemsOf, removed } from './lists.ts';

/** A new story's export, and its label where that is not the export's own. */
export interface NewStory {
  name: string;
  label?: string;
}

type Filter = string[] | RegExp | undefined;

function filterOf(source: Source, key: string): { node?: Node; filter: Filter } {
  const written = memberValue(metaSyntax(source)?.object, key);
  const node = written && followed(source, written);
  if (node?.type === 'RegExpLiteral') return { node, filter: new RegExp(node.pattern, node.flags) };
  if (node?.type === 'StringLiteral') return { node, filter: new RegExp(node.value) };
  if (node?.type === 'ArrayExpression')
    return { node, filter: itemsOf(node).map((item) => String(literalOf(item))) };
  if (node) throw new SaveError(`its ${key} is not written out, and may hide a new story.`);
  return { filter: undefined };
}

/** `with icon` is exported as `WithIcon`. `Error` would hide the global, so it is `ErrorStory`, as is one that the meta excludes. */
export function copyNamed(source: Source, wanted: string): NewStory {
  const words = wanted.match(/[\p{L}\p{Nd}]+/gu) ?? [];
  const joined = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  const plain = joined.replace(/^(?=\p{Nd})/u, 'Story');
  if (plain === '') throw new SaveError('A story’s name needs a letter or a digit.');
  if ([plain, `${plain}Story`].some((name) => exportedNames(source).has(name)))
    throw new SaveError(`This file already has something named ${plain}.`);
  const [included, excludeStories] = ['includeStories', 'excludeStories'].map(
    (key) => filterOf(source, key).filter,
  );
  const filters = { includeStories: Array.isArray(included) ? undefined : included, excludeStories };
  const taken = namesIn(source.program);
  const name = [plain, `${plain}Story`, `Story${plain}`].find(
    (one) => !taken.has(one) && !(one in globalThis) && isExportStory(one, filters),
  );
  if (!name) throw new SaveError(`its includeStories or excludeStories would hide a story named ${plain}.`);
  return name === plain ? { name } : { name, label: storyNameFromExport(plain) };
}

/** The source with a copy of a story at its end, and of what is assigned to that. */
export function copyStory(source: Source, from: string, { name, label }: NewStory, printer: Printer): Source {
  const { statement, declarator } = storySyntax(source, from);
  const { text, newline } = source;
  const semicolon = text[endOf(statement) - 1] === ';' ? ';' : '';
  const assigned = assignmentsTo(source, from).flatMap(({ key, node }) => (key === 'storyName' ? [] : node));
  const lines = [declarator, ...assigned].map(
    (node) => name + source.of(node).slice(from.length) + semicolon + newline,
  );
  const copied = source.replaced(
    text.length,
    text.length,
    `${text.endsWith('\n') ? '' : newline}${newline}export const ${lines.join('')}`,
  );
  // With the same `name`, the sidebar could not tell the two apart.
  const annotated = label === undefined ? copied : withAnnotations(copied, name);
  const { object } = storySyntax(annotated, name);
  if (object && label !== undefined) return withMember(annotated, object, 'name', printer.text(label));
  const index = object?.properties.findIndex((member) => keyOf(member) === 'name') ?? -1;
  return object && index !== -1 ? removed(copied, object, index) : copied;
}

/** The source in which the meta lists a new story too, if it lists its stories. */
export function withIncluded(source: Source, { name }: NewStory, printer: Printer): Source {
  const { node } = filterOf(source, 'includeStories');
  return node?.type === 'ArrayExpression' ? appended(source, node, printer.text(name)) : source;
}

/** The source in which a copy takes from its original each arg that a call gives, so that it has the same value. */
export function withCalledArgsShared(source: Source, from: string, name: string, printer: Printer): Source {
  const [original, copy] = [from, name].map((story) =>
    memberValue(storySyntax(source, story).object, 'args'),
  );
  if (!original || !copy) return source;
  const sure = source.isTyped ? '!' : '';
  const args = `${from}${storySyntax(source, from).factory ? '.input' : ''}.args`;
  const members =
    bare(copy).type === 'ObjectExpression' ? (bare(copy) as ObjectExpression).properties : [copy];
  const called = members.filter((member) => callsIn(source, member).length > 0);
  const shared = called.map((member) => {
    const key = keyOf(member) ?? '';
    const value = memberValue(copy, key);
    const [own, first] = value ? [value, memberValue(original, key)] : [copy, original];
    if (!first || source.of(own) !== source.of(first))
      throw new SaveError(
        `${key || 'An arg'} holds an edited element and a call, which a copy would make once more.`,
      );
    return value
      ? { node: value, code: `${args}${sure}${printer.access(key)}${sure}` }
      : { node: copy, code: `{ ...${args} }` };
  });
  const whole = shared.find(({ node }) => node === copy);
  return (whole ? [whole] : shared).reduceRight(
    (now, { node, code }) => now.replaced(startOf(node), endOf(node), code),
    source,
  );
}
