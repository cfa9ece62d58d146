import { frameworkNamed } from '../../frameworks/index.ts';
import { flatProps, nestedFields, spelledType } from '../flat.ts';
import { enumValues, shapeOf } from '../kinds.ts';
import { isRequired, textMeta } from '../meta.ts';
import { possibleShapes, sectionOf } from '../navigate.ts';
import { printDefault } from '../print.ts';
import type { Property, ReferenceLike } from '../types.ts';

/** A prop as Storybook's docgen gives it. */
export interface DocgenRow {
  name: string;
  description: string;
  type: { name: string; required?: boolean; value?: unknown };
  table: {
    type: { summary: string; detail?: string };
    defaultValue?: { summary: string };
    jsDocTags?: { deprecated: string };
    category?: string;
  };
}

/** A Reference's props as Storybook's `argTypes`. */
export function docgenRows(reference: ReferenceLike): Record<string, DocgenRow> {
  const props = flatProps(reference);
  const { categories } = frameworkNamed(textMeta(reference.context ?? {}, 'framework')) ?? {};
  if (!categories) return Object.fromEntries(props.map((prop) => [prop.name, rowOf(reference, prop)]));
  // Such a renderer knows an event by its own name.
  const own = categories.props;
  const sections = {
    [own]: props.filter((prop) => !textMeta(prop, 'event')),
    events: props.flatMap((prop) =>
      textMeta(prop, 'event') ? { ...prop, name: textMeta(prop, 'event') ?? '' } : [],
    ),
    slots: sectionOf(reference, 'Slots'),
    [categories.methods]: sectionOf(reference, 'Methods'),
    'css custom properties': sectionOf(reference, 'CSS properties'),
    'css shadow parts': sectionOf(reference, 'CSS parts'),
  };
  const rows = new Map<string, DocgenRow>();
  for (const [category, nodes] of Object.entries(sections)) {
    for (const node of nodes.filter(({ name }) => !rows.has(name))) {
      const row = rowOf(reference, node);
      const type =
        category === own ? row.type : { name: /^(?:slots|css)/.test(category) ? 'other' : 'function' };
      rows.set(node.name, { ...row, type, table: { ...row.table, category } });
    }
  }
  return Object.fromEntries(rows);
}

function rowOf(reference: ReferenceLike, prop: Property): DocgenRow {
  const [given, deprecated] = [printDefault(prop), textMeta(prop, 'deprecated')];
  const detail = nestedFields(reference, prop)
    .map(({ depth, field }) => {
      const about = field.description.replace(/\n\s*\n[^]*/, '').replace(/\s+/g, ' ');
      const declared = `${field.name}${isRequired(field) ? '' : '?'}: ${spelledType(reference, field)}`;
      return '  '.repeat(depth) + declared + (about && ` // ${about}`);
    })
    .join('\n');
  return {
    name: prop.name,
    description: prop.description,
    type: { ...storybookType(reference, prop), required: isRequired(prop) },
    table: {
      type: { summary: spelledType(reference, prop), ...(detail && { detail }) },
      ...(given !== undefined && { defaultValue: { summary: given } }),
      ...(deprecated && { jsDocTags: { deprecated: deprecated === 'true' ? '' : deprecated } }),
    },
  };
}

/** What Storybook picks a control by. It has one editor for all that is nested. */
function storybookType(reference: ReferenceLike, node: Property): DocgenRow['type'] {
  const { kind } = shapeOf(reference, node);
  const shapes = possibleShapes(reference, node);
  const areAll = (...kinds: string[]): boolean => shapes.every((shape) => kinds.includes(shape.kind));
  if (/^(?:string|number|boolean|function)$/.test(kind)) return { name: kind };
  if (areAll('enum', 'boolean'))
    return {
      name: 'enum',
      value: shapes.flatMap((shape) => (shape.kind === 'enum' ? enumValues(shape.body) : [true, false])),
    };
  if (areAll('enum', 'string')) return { name: 'string' };
  return { name: 'other', value: node.type === 'ReactNode' ? node.type : spelledType(reference, node) };
}
