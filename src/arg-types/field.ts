import { shapeOf, type Kind } from '../reference/kinds.ts';
import { flag, getMeta, withMeta } from '../reference/meta.ts';
import { possibleShapes } from '../reference/navigate.ts';
import { printType } from '../reference/print.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { isPlainDate, Opaque, ownValue } from '../values/data.ts';
import { isChoice, isMultiple, type ArgType, type Control } from './types.ts';

export interface FieldContext {
  reference: ReferenceLike;
  field: Property;
  /** What the story begins with there. */
  value: unknown;
}

const node = (type: string, body: Partial<Property> = {}): Property => ({
  name: '',
  type,
  description: '',
  ...body,
});

const SCALARS = new Map([
  ['boolean', 'boolean'],
  ['number', 'number'],
  ['range', 'number'],
  ['string', 'string'],
  ['text', 'string'],
  ['color', 'string'],
]);

/** A field as its `argType` has it. What that leaves unsaid stays as the type says. */
export function authoredField(subject: FieldContext, argType: ArgType): Property {
  const { field } = subject;
  const { name, description, table = {}, type } = argType;
  const { control, body } = retyped(subject, argType);
  const details = [table.type?.detail, table.defaultValue?.detail].filter(Boolean);
  const hasDefault = table.defaultValue !== undefined;
  const written = Object.entries({
    title: name,
    group: table.category,
    subgroup: table.subcategory,
    readonly: flag(table.readonly),
    details: details.length > 0 ? details : undefined,
    signature:
      table.type?.summary?.toString() ??
      (body && field.type !== 'any'
        ? printType({ ...field, meta: field.meta?.filter((entry) => entry.name !== 'nullable') })
        : undefined),
    control,
    format: /^(?:color|range)$/.test(control?.type ?? '') ? control?.type : undefined,
    minimum: control?.min,
    maximum: control?.max,
    step: control?.step,
  }).filter(([, value]) => value !== undefined);
  return withMeta(
    {
      ...(body ? { ...body, name: field.name, meta: field.meta } : field),
      description: description ?? field.description,
    },
    {
      ...Object.fromEntries(written),
      ...(body && { truncated: undefined, unresolved: undefined, style: undefined }),
      ...(hasDefault && { defaults: undefined, 'defaults-source': table.defaultValue?.summary?.toString() }),
      ...(type?.required !== undefined && { required: flag(type.required) }),
    },
  );
}

/** The control, and the type to edit by where the field's own does not suit it. */
function retyped(subject: FieldContext, argType: ArgType): { control?: Control; body?: Property } {
  const { reference, field, value } = subject;
  const { type: declared, control: given } = argType;
  if (given === null || given?.disable || given?.type === null) return { control: { disable: true } };
  const { kind } = shapeOf(reference, field);
  const options = argType.options ?? (declared?.name === 'enum' ? [declared.value ?? []].flat() : undefined);
  const isList = Array.isArray(value) || (kind === 'array' && !options?.some(Array.isArray));
  const type = given?.type ?? (options && (isList ? 'multi-select' : 'select'));
  const control = { ...given, type };
  if (isChoice(type)) {
    const members =
      options?.map((option, index) => member(option, control, argType.optionNames?.[index])) ??
      membersOf(subject, control);
    if (members.length === 0) return {};
    const choice = node('$$enum', { properties: members });
    return { control, body: isMultiple(type) ? node('$$array', { ofProperty: choice }) : choice };
  }
  if (type === 'file') return { control, body: node('$$array', { ofProperty: node('string') }) };
  if (type === 'date') return { control, body: node(dateType(subject)) };
  const scalar = SCALARS.get(type ?? declared?.name ?? '');
  const suits = kind === scalar || (kind === 'node' && scalar === 'string');
  return { control: given && control, body: scalar && !suits ? node(scalar) : undefined };
}

/** Controls writes a timestamp. A prop that takes no number gets what it does take. */
function dateType({ reference, field, value }: FieldContext): string {
  const kinds = new Set<Kind>(possibleShapes(reference, field).map(({ kind }) => kind));
  if (typeof value === 'number') return 'number';
  if (isPlainDate(value) || (kinds.has('date') && typeof value !== 'string')) return 'Date';
  return typeof value === 'string' || (kinds.has('string') && !kinds.has('number')) ? 'string' : 'number';
}

function member(value: unknown, { labels }: Control, name?: string): Property {
  const plain =
    value instanceof Opaque ? value.summary : Object(value) === value ? JSON.stringify(value) : String(value);
  const label = ownValue(labels, plain) ?? name ?? plain;
  return node(typeof value, { name: String(label), meta: [{ name: 'value', value }] });
}

/** The values that the type names, for a control that was given no options. */
function membersOf({ reference, field }: FieldContext, control: Control): Property[] {
  const { kind, body } = shapeOf(reference, field);
  return possibleShapes(reference, (kind === 'array' && body.ofProperty) || field).flatMap((shape) => {
    if (shape.kind === 'boolean') return [true, false].map((value) => member(value, control));
    const members = shape.kind === 'enum' ? (shape.body.properties ?? []) : [];
    return members.map((one) => member(getMeta(one, 'value'), control, one.name));
  });
}
