import type { Call, StoryRecord } from '../channel/messages.ts';
import { outlineOf, packageOf, withProps } from '../reference/inherited.ts';
import { getMeta, isRequired, withMeta } from '../reference/meta.ts';
import { printLiteral } from '../reference/print.ts';
import type { Meta, Property, ReferenceLike } from '../reference/types.ts';
import { isPlainArray, isPlainObject, Opaque } from '../reference/values.ts';
import { walkProperty } from '../reference/walk.ts';

/** Users store these texts. A change to them needs a new number, and a reader for the old one. */
const HEADER = '# uniform-props snapshot, format 1';

const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

const keyText = (key: string): string => (/^[\w$-]+$/.test(key) ? key : JSON.stringify(key));

function factLines({ description, meta = [] }: { description?: string; meta?: Meta[] }): string[] {
  // The source moves with every edit, and has a diff of its own. Format 1 does not tell of `undefined`.
  const facts = meta.filter(({ name }) => !['required', 'value', 'source', 'takes-undefined'].includes(name));
  return [
    ...(description ? description.split('\n').map((line) => `// ${line}`.trimEnd()) : []),
    ...facts.map(({ name, value }) => `@${name} ${printLiteral(value)}`),
  ];
}

/** One line for each node and each fact, so that a change is one line in a review. */
function nodeLines(node: Property, label: string): string[] {
  const { type, symbolDef, properties = [], ofProperty } = node;
  const childLines = (child: Property): string[] => {
    if (type === '$$enum') {
      const value = getMeta(child, 'value');
      return [
        `| ${child.name === String(value) ? '' : `${keyText(child.name)} = `}${printLiteral(value)}`,
        ...indent(factLines(child)),
      ];
    }
    return nodeLines(child, type === '$$xor' || type === '$$union' ? '|' : fieldLabel(child));
  };
  const inner = ofProperty ? nodeLines(ofProperty, type === '$$function' ? 'returns' : 'of') : [];
  return [
    `${label} ${type}${symbolDef ? ` -> ${symbolDef.id}` : ''}`,
    ...indent([...factLines(node), ...properties.flatMap(childLines), ...inner]),
  ];
}

const fieldLabel = (field: Property): string => `${keyText(field.name)}${isRequired(field) ? '' : '?'}:`;

function referenceLines({
  title,
  canonical,
  type = 'component',
  description,
  context,
  definitions,
}: ReferenceLike): string[] {
  const sections = definitions.flatMap((definition) => [
    '',
    definition.id ?? definition.title,
    ...indent([
      ...factLines(definition),
      ...definition.properties.flatMap((field) => nodeLines(field, fieldLabel(field))),
      ...(definition.rootProperty ? nodeLines(definition.rootProperty, 'is') : []),
    ]),
  ]);
  return [
    `${type === 'context' ? type : 'component'} ${canonical ?? title}`,
    ...indent(factLines({ description, meta: context?.meta })),
    ...sections,
  ];
}

function valueLines(label: string, value: unknown): string[] {
  const entries = isPlainArray(value)
    ? value.map((item) => ['-', item] as const)
    : Object.entries(isPlainObject(value) ? value : {}).map(
        ([key, field]) => [`${keyText(key)}:`, field] as const,
      );
  if (entries.length > 0)
    return [label, ...indent(entries.flatMap(([key, field]) => valueLines(key, field)))];
  if (value instanceof Opaque)
    return [`${label} ${value.kind === 'function' ? '[Function]' : `[${value.summary}]`}`];
  if (value instanceof Date) return [`${label} Date(${value.toJSON() ?? 'invalid'})`];
  return [`${label} ${typeof value === 'number' ? value : printLiteral(value)}`];
}

/** A tag a line, with React's `useId` values, which count all earlier renders, numbered from one. */
function markupLines(markup: string): string[] {
  const ids = new Map<string, string>();
  const stable = markup.replace(
    /(?::|«|_)r_?[\da-z]+(?::|»|_)/g,
    (id) => ids.get(id) ?? (ids.set(id, `id-${ids.size + 1}`).get(id) as string),
  );
  return stable.split(/(?<=>)(?=<)|\n/).map((line) => line.trimEnd());
}

const asText = (lines: string[]): string => `${[HEADER, ...lines].join('\n')}\n`;

/** An inherited prop of more lines than this, or with a link, is recorded by its outline. */
const MOST_INHERITED_LINES = 16;

function outlined(reference: ReferenceLike, prop: Property): Property {
  let hasLink = false;
  walkProperty(prop, ({ symbolDef }) => (hasLink ||= symbolDef !== undefined));
  if (
    !packageOf(reference, prop) ||
    (!hasLink && nodeLines({ ...prop, description: '' }, '').length <= MOST_INHERITED_LINES)
  )
    return prop;
  const { name, type, description, meta } = prop;
  return withMeta(
    { name, type, description, meta },
    { outline: outlineOf(reference, prop, { isWhole: true }) },
  );
}

/** `isWhole` spells out the inside of inherited props too, which can take thousands of lines. */
export function referenceSnapshot(reference: ReferenceLike, { isWhole = false } = {}): string {
  if (isWhole || !reference.context?.packages) return asText(referenceLines(reference));
  return asText(
    referenceLines(withProps(reference, (props) => props.map((prop) => outlined(reference, prop)), true)),
  );
}

export const callLine = ({ path, args, result, error }: Call): string =>
  `${path}(${args.join(', ')})${result === undefined ? '' : ` -> ${result}`}${error === undefined ? '' : ` threw ${error}`}`;

export function storySnapshot(
  { storyId, reference, isOwnReference, values, calls, markup }: StoryRecord,
  hasMarkup: boolean,
): string {
  const sorted = Object.fromEntries(
    Object.keys(values)
      .toSorted()
      .map((name) => [name, values[name]]),
  );
  return asText([
    `story ${storyId}`,
    '',
    ...valueLines('values', sorted),
    '',
    ...(calls.length > 0 ? ['calls', ...indent(calls.map(callLine))] : ['calls []']),
    ...(hasMarkup ? ['', 'markup', ...indent(markupLines(markup))] : []),
    ...(reference && isOwnReference ? ['', ...referenceLines(reference)] : []),
  ]);
}
