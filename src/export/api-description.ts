import { gapOf, leftOutOf } from '../reference/closed.ts';
import { flatProps, nestedFields, spelledType } from '../reference/flat.ts';
import { isRequired, textMeta } from '../reference/meta.ts';
import { printDefault } from '../reference/print.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { code, escapeText, prose } from './markdown-text.ts';

/** Outside a table, a pipe needs no escape. */
const span = (text: string): string =>
  text.includes('\\|') ? code(text) : code(text).replaceAll('\\|', '|');

/** A component's props as short Markdown, for a coding agent: a list, with each type's fields once. */
export function apiDescription(reference: ReferenceLike): string {
  const [props = { title: 'Props', properties: [] }, ...others] = reference.definitions;
  const seen = new Set<unknown>();
  const list = (fields: Property[]): string =>
    fields
      .flatMap((prop) => [
        item(reference, prop, 0),
        ...nestedFields(reference, prop, seen).map(({ depth, field }) => item(reference, field, depth + 1)),
      ])
      .join('\n');
  const alternatives = (props.rootProperty?.properties ?? []).map(({ properties = [] }) => {
    const tag = textMeta(props.rootProperty ?? {}, 'discriminator');
    const names = properties.map((field) =>
      field.name === tag
        ? `${tag}: ${spelledType(reference, field)}`
        : field.name + (isRequired(field) ? '' : '?'),
    );
    return `- ${names.map(span).join(', ') || 'None of them'}`;
  });
  const leftOut = leftOutOf(props);
  const gap = gapOf(props);
  return [
    `## ${props.title}`,
    list(flatProps(reference)) || 'None of its own.',
    alternatives.length > 0 && `Of these, some go together. Use one of:\n\n${alternatives.join('\n')}`,
    leftOut.length > 0 && `Also takes ${leftOut.map(span).join(', ')}.`,
    gap && `Not fully known: ${escapeText(gap)}.`,
    ...others
      .filter(({ id }) => id === undefined)
      .flatMap(({ title, properties }) => [`## ${title}`, list(properties)]),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function item(reference: ReferenceLike, field: Property, depth: number): string {
  const given = printDefault(field);
  const deprecated = textMeta(field, 'deprecated');
  const declared = `${field.name}${isRequired(field) ? '' : '?'}: ${spelledType(reference, field)}`;
  const parts = [
    span(declared),
    given !== undefined && `(default ${span(given)})`,
    deprecated && `**Deprecated.** ${deprecated === 'true' ? '' : prose(deprecated)}`.trim(),
    prose(field.description),
  ];
  return `${'  '.repeat(depth)}- ${parts.filter(Boolean).join(' ')}`;
}
