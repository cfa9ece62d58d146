import { frameworkNamed, type Framework } from '../frameworks/index.ts';
import { flatProps, nestedFields, spelledType } from '../reference/flat.ts';
import { enumValues, shapeOf } from '../reference/kinds.ts';
import { hasMeta, isRequired, isUsable, textMeta } from '../reference/meta.ts';
import { possibleShapes, sectionOf } from '../reference/navigate.ts';
import { printDefault } from '../reference/print.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { groupBy } from '../values/data.ts';

/** A prop as Storybook's docgen gives it. */
export interface DocgenRow {
  name: string;
  description: string;
  type: { name: string; required?: boolean; value?: unknown };
  control?: false;
  table: {
    type?: { summary: string; detail?: string };
    defaultValue?: { summary: string };
    jsDocTags?: { deprecated: string };
    category?: string;
  };
}

type Kind = keyof NonNullable<Framework['rows']>;

function kindOf(reference: ReferenceLike, prop: Property): Kind {
  if (textMeta(prop, 'event')) return 'Events';
  if (prop.type === 'Snippet') return 'Snippets';
  const isCallable = possibleShapes(reference, prop).some(({ kind }) => kind === 'function');
  return isCallable && prop.name.startsWith('on') ? 'Callbacks' : 'Props';
}

/** A Reference's props as Storybook's `argTypes`, under the keys and in the categories of its renderer. */
export function docgenRows(reference: ReferenceLike, hasServer: boolean): Record<string, DocgenRow> {
  const props = flatProps(reference).filter(isUsable);
  const { rows: kinds } = frameworkNamed(textMeta(reference.context ?? {}, 'framework')) ?? {};
  if (!kinds) return Object.fromEntries(props.map((prop) => [prop.name, rowOf(reference, prop)]));
  const byKind = groupBy(props, (prop) =>
    kinds[kindOf(reference, prop)] ? kindOf(reference, prop) : 'Props',
  );
  const rows = new Map<string, DocgenRow>();
  for (const [kind, { category, key = '*', isFilled, needsServer }] of Object.entries(kinds)) {
    const isPlain = needsServer && !hasServer;
    for (const node of byKind.get(kind as Kind) ?? sectionOf(reference, kind)) {
      // Such a renderer knows an event by its own name.
      const name = textMeta(node, 'event') ?? node.name;
      const row = rowOf(reference, { ...node, name });
      const takesText = isFilled && !isPlain;
      const type = /^(?:Props|Callbacks|Snippets)$/.test(kind)
        ? row.type
        : { name: takesText ? 'string' : /^(?:Events|Methods)$/.test(kind) ? 'function' : 'other' };
      const hasControl = kind === 'Props' ? !hasMeta(node, 'readonly') : takesText;
      // Its arg is text, whatever the node.
      if (takesText && needsServer) delete row.table.type;
      const id = isPlain ? name : key.split('*').join(name);
      if (!rows.has(id))
        rows.set(id, {
          ...row,
          type,
          ...(!hasControl && { control: false }),
          table: { ...row.table, category },
        });
    }
  }
  return Object.fromEntries(rows);
}

function rowOf(reference: ReferenceLike, prop: Property): DocgenRow {
  const given = printDefault(prop);
  const deprecated = textMeta(prop, 'deprecated');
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
