import { gapOf, leftOutOf, omittedBy } from '../reference/closed.ts';
import { LIMIT_NAMES } from '../reference/constraints.ts';
import { outlineOf, packageOf, withProps } from '../reference/inherited.ts';
import { enumValues, fieldNamed, shapeOf } from '../reference/kinds.ts';
import { getMeta, hasMeta, isNullable, isRequired, textMeta, withMeta } from '../reference/meta.ts';
import { printDefault, printLiteral, printType } from '../reference/print.ts';
import type { Definition, Property, ReferenceLike } from '../reference/types.ts';
import { groupBy } from '../values/data.ts';
import { code, codeBlock, escapeText, prose } from './markdown-text.ts';

const HEAD = ['| Name | Type | Required | Default | Description |', '| --- | --- | --- | --- | --- |'];

/** A component's page section: its heading, its description, its tables, its examples and its source. */
export function componentSection(reference: ReferenceLike): string {
  const { title, description = '', context, examples } = reference;
  const source = textMeta(context ?? {}, 'source');
  const blocks = (examples?.groups ?? []).flatMap((group) =>
    group.examples.flatMap(({ codeblock }) => [
      escapeText(codeblock.title ?? ''),
      ...codeblock.tabs.map((tab) => codeBlock(tab.code, tab.language)),
    ]),
  );
  return paragraphs([
    `## ${escapeText(title)}`,
    deprecation(context ?? {}),
    ...description
      .split(/^```.*\n([^]*?)\n```$/m)
      .flatMap((part, index) =>
        index % 2 === 1 ? codeBlock(part, '') : part.split(/\n\s*\n/).map((text) => prose(text.trim())),
      ),
    context && `Declared in ${code(context.fileName)}.`,
    propsTables(reference, (heading) => `### ${heading}`),
    ...(blocks.length > 0 ? ['### Examples', ...blocks] : []),
    ...(source ? ['### Source', codeBlock(source, 'tsx')] : []),
  ]);
}

/** A table for the props, one for those of each package, one for the methods, and one for each named type. */
export function propsTables(
  whole: ReferenceLike,
  heading: (title: string, index: number) => string | undefined,
): string {
  const inherited: Property[] = [];
  const isOwn = (prop: Property): boolean => !packageOf(whole, prop) || !inherited.push(prop);
  const reference = whole.context?.packages ? withProps(whole, (props) => props.filter(isOwn), true) : whole;
  const tables = reference.definitions.map((definition): Table => [
    definition.title,
    definitionBlocks(reference, definition),
  ]);
  const packages = [...groupBy(inherited, (prop) => packageOf(whole, prop))].map(([source, props]): Table => [
    `Inherited from ${source}`,
    [inheritedTable(whole, props)],
  ]);
  return paragraphs(
    tables
      .toSpliced(1, 0, ...packages)
      .flatMap(([title, blocks], index) => [heading(escapeText(title), index), ...blocks]),
  );
}

type Table = [title: string, blocks: (string | undefined)[]];

/** A row for each prop and none for what is inside it, which the package's own docs describe. */
function inheritedTable(reference: ReferenceLike, props: Property[]): string {
  const shared = new Set(reference.definitions[0]?.properties);
  const rows = props.map((prop) =>
    row(prop, prop.name, outlineOf(reference, prop), shared.has(prop) ? '' : '_In some alternatives._'),
  );
  return [...HEAD, ...new Set(rows)].join('\n');
}

function paragraphs(blocks: (string | undefined)[]): string {
  return blocks.filter(Boolean).join('\n\n');
}

function definitionBlocks(reference: ReferenceLike, definition: Definition): (string | undefined)[] {
  const { description = '', properties, rootProperty } = definition;
  const rows = [
    ...properties.flatMap((field) => rowsOf(reference, field, field.name, '')),
    ...(rootProperty ? rowsBelow(reference, rootProperty, '', '') : []),
  ];
  const isWhole = rootProperty && (definition.id !== undefined || rows.length === 0);
  const members =
    rootProperty?.type === '$$enum'
      ? enumValues(rootProperty)
          .map((value) => code(printLiteral(value)))
          .join(', ')
      : undefined;
  return [
    prose(description),
    isWhole ? (members ?? code(typeText(rootProperty))) : undefined,
    rows.length > 0 ? [...HEAD, ...rows].join('\n') : isWhole ? undefined : 'None of its own.',
    notes(definition).join(' '),
  ];
}

/** A short union says more than its alias. */
function typeText(node: Property): string {
  const hasBody = node.properties !== undefined || node.ofProperty !== undefined;
  return printType(
    hasBody && /^\$\$(?:enum|union|function)$/.test(node.type)
      ? withMeta(node, { signature: undefined })
      : node,
    { isWhole: true },
  );
}

function rowsOf(reference: ReferenceLike, node: Property, path: string, when: string): string[] {
  const inner = rowsBelow(reference, node, path, when);
  const type =
    inner.length > 0 && (node.type === 'object' || node.type === '$$xor') && !hasMeta(node, 'signature')
      ? `object${isNullable(node) ? ' | null' : ''}`
      : typeText(node);
  return [row(node, path, type, when), ...inner];
}

function row(node: Property, path: string, type: string, when: string): string {
  const about = [when, deprecation(node), prose(node.description), ...notes(node)].filter(Boolean).join(' ');
  return `| ${code(path)} | ${code(type)} | ${isRequired(node) ? 'yes' : ''} | ${code(printDefault(node) ?? '')} | ${about} |`;
}

/** The fields of unnamed objects. A named type has a table of its own. */
function rowsBelow(reference: ReferenceLike, node: Property, path: string, when: string): string[] {
  if (node.type === '$$enum' || node.type === '$$function') return [];
  if (node.type === '$$xor' || node.type === '$$union') {
    return (node.properties ?? []).flatMap((option, index) => {
      const tag = fieldNamed(option, textMeta(node, 'discriminator') ?? '');
      const label = tag
        ? `With ${code(`${tag.name}: ${typeText(shapeOf(reference, tag).body)}`)}.`
        : `In alternative ${index + 1}.`;
      return rowsBelow(reference, option, path, node.type === '$$xor' || path === '' ? `_${label}_` : when);
    });
  }
  const fields = (node.properties ?? []).flatMap((field) =>
    rowsOf(reference, field, path === '' ? field.name : `${path}.${field.name}`, when),
  );
  // What is neither an array nor a record is a type parameter, whose constraint has the same path.
  const step = node.type === '$$array' ? '[]' : node.type === 'object' ? '[key]' : '';
  return [...fields, ...(node.ofProperty ? rowsBelow(reference, node.ofProperty, path + step, when) : [])];
}

function deprecation(node: Pick<Property, 'meta'>): string | undefined {
  const reason = textMeta(node, 'deprecated');
  return reason && (reason === 'true' ? '**Deprecated.**' : `**Deprecated:** ${prose(reason)}`);
}

function notes(node: Pick<Property, 'meta'>): string[] {
  const limits = LIMIT_NAMES.filter((name) => hasMeta(node, name)).map((name) =>
    code(name === 'uniqueItems' ? name : `${name}: ${String(getMeta(node, name))}`),
  );
  const leftOut = leftOutOf(node);
  const omitted = omittedBy(node);
  const except = omitted.length > 0 ? `, without ${omitted.map(code).join(', ')}` : '';
  const gap = gapOf(node);
  return [
    ...(limits.length > 0 ? [`Limits: ${limits.join(', ')}.`] : []),
    ...(leftOut.length > 0 ? [`Also takes ${leftOut.map(code).join(', ')}${except}.`] : []),
    ...(gap ? [`Not fully known: ${escapeText(gap)}.`] : []),
  ];
}
