import { flatProps, nestedFields, spelledType } from '../flat.ts';
import { enumValues, shapeOf } from '../kinds.ts';
import { isRequired, textMeta } from '../meta.ts';
import { possibleShapes } from '../navigate.ts';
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
  };
}

/** A Reference's props as Storybook's `argTypes`. */
export function docgenRows(reference: ReferenceLike): Record<string, DocgenRow> {
  return Object.fromEntries(flatProps(reference).map((prop) => [prop.name, rowOf(reference, prop)]));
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
