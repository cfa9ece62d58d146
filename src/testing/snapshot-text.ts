import type { Call, StoryRecord } from '../channel/messages.ts';
import { compareText } from '../reference/document.ts';
import { outlineOf, packageOf, withProps } from '../reference/inherited.ts';
import { getMeta, isRequired, withMeta } from '../reference/meta.ts';
import { printLiteral } from '../reference/print.ts';
import type { Meta, Property, ReferenceLike } from '../reference/types.ts';
import { walkProperty } from '../reference/walk.ts';
import { isPlainArray, isPlainObject, Opaque, type Fields } from '../values/data.ts';

/** Users store these texts. A change to them needs a new number, and a reader for the old one. */
const HEADER = '# uniform-props snapshot, format 2';

const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

const keyText = (key: string): string => (/^[\w$-]+$/.test(key) ? key : JSON.stringify(key));

function factLines({ description, meta = [] }: { description?: string; meta?: Meta[] }): string[] {
  // The source moves with every edit, and has a diff of its own.
  const facts = meta.filter(
    ({ name, value }) =>
      !['required', 'value', 'source', 'filtered'].includes(name) &&
      !(name === 'omits' && String(value) === ''),
  );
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

export function referenceSnapshot(reference: ReferenceLike): string {
  if (!reference.context?.packages) return asText(referenceLines(reference));
  return asText(
    referenceLines(withProps(reference, (props) => props.map((prop) => outlined(reference, prop)), true)),
  );
}

const callLine = ({ path, args, detail, result, error }: Call): string =>
  `${path}(${args.join(', ')})${detail === undefined ? '' : ` detail ${detail}`}${result === undefined ? '' : ` -> ${result}`}${error === undefined ? '' : ` threw ${error}`}`;

const MOST_INSTANCES = 20;

const sorted = (fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).toSorted(([left], [right]) => compareText(left, right)));

function givenLines(given: Fields[]): string[] {
  if (given.length === 1 && Object.keys(given[0] ?? {}).length === 0) return [];
  const lists = given.slice(0, MOST_INSTANCES).map((props) => valueLines('given', sorted(props)));
  const more = given.length > MOST_INSTANCES ? ['', `given ${given.length - MOST_INSTANCES} more times`] : [];
  return [...lists.flatMap((lines) => ['', ...lines]), ...more];
}

/** `isEmpty`: it holds nothing that could fail. */
export function storySnapshot(
  { storyId, reference, isOwnReference, values, data = {}, given = [], calls, markup }: StoryRecord,
  hasMarkup: boolean,
): { text: string; isEmpty: boolean } {
  const before = [
    ...(Object.keys(data).length > 0 ? ['', ...valueLines('data', data)] : []),
    ...givenLines(given),
  ];
  const after = [
    ...(hasMarkup ? ['', 'markup', ...indent(markupLines(markup))] : []),
    ...(reference && isOwnReference ? ['', ...referenceLines(reference)] : []),
  ];
  const text = asText([
    `story ${storyId}`,
    '',
    ...valueLines('values', sorted(values)),
    ...before,
    '',
    ...(calls.length > 0 ? ['calls', ...indent(calls.map(callLine))] : ['calls []']),
    ...after,
  ]);
  return { text, isEmpty: [Object.keys(values), before, calls, after].every(({ length }) => length === 0) };
}
