import { enumValues, shapeOf, type Shape } from '../../reference/kinds.ts';
import { getMeta, hasMeta, isNullable, textMeta } from '../../reference/meta.ts';
import { printLiteral, printType } from '../../reference/print.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';

/** A type as the things that it is a union of. */
export interface Atoms {
  /** `boolean` is its two values, and `null` is one too. */
  literals: Set<unknown>;
  /** By value, the names of those that are members of a TypeScript enum. */
  members: Map<unknown, string>;
  shapes: Shape[];
  /** The names of the type and of all its parts. */
  labels: Set<string>;
  /** The type as it was given. */
  node: Property;
}

export function atomsOf(reference: ReferenceLike, node: Property): Atoms {
  const atoms: Atoms = { literals: new Set(), members: new Map(), shapes: [], labels: new Set(), node };
  const seen = new Set<unknown>();
  const add = (part: Property): void => {
    const shape = shapeOf(reference, part);
    atoms.labels.add(labelOf(shape));
    if (isNullable(part)) atoms.literals.add(null);
    if (shape.kind === 'enum' || shape.kind === 'boolean') {
      for (const value of shape.kind === 'enum' ? enumValues(shape.body) : [true, false])
        atoms.literals.add(value);
      for (const member of shape.body.properties ?? [])
        if (member.name !== String(getMeta(member, 'value')))
          atoms.members.set(getMeta(member, 'value'), member.name);
    } else if (shape.kind !== 'xor' && shape.kind !== 'union') {
      atoms.shapes.push(shape);
    } else if (!seen.has(shape.body.properties)) {
      seen.add(shape.body.properties);
      shape.body.properties?.forEach(add);
    }
  };
  add(node);
  return atoms;
}

export const isUnknown = ({ body }: Shape): boolean =>
  hasMeta(body, 'unresolved') || hasMeta(body, 'truncated');

/** What a type is called, whether it is open or closed. */
export const labelOf = ({ body }: Shape): string => textMeta(body, 'signature') ?? body.type;

/** A closed union or enum says nothing of its members. */
export const mayHoldAnything = (shape: Shape): boolean =>
  isUnknown(shape) && /^\$\$(?:union|xor|enum)$/.test(shape.body.type);

const takesAnything = ({ kind, body }: Shape): boolean =>
  kind === 'other' && /^(?:any|unknown)$/.test(body.type);

/** The ways to write `string & {}`, which keep a union's literals in sight and rule out nothing. */
const OPEN_BRAND =
  /^(?:string|number) & (?:\{\}|Record<never, \w+>|NonNullable<unknown>|Object|\{ \w+\?: [^;]+; \})$/;

/** A template or a brand takes only some strings. */
const isNarrowText = ({ body }: Shape): boolean =>
  hasMeta(body, 'signature') && !OPEN_BRAND.test(textMeta(body, 'signature') ?? '');

export function takesLiteral({ literals, shapes }: Atoms, value: unknown): boolean {
  return (
    literals.has(value) ||
    shapes.some(
      (shape) =>
        takesAnything(shape) ||
        shape.kind === 'node' ||
        (shape.kind === typeof value && !isNarrowText(shape)),
    )
  );
}

const isEventOfAnyElement = (shape: Shape): boolean =>
  /^\w*Event(?:<(?:HTML)?Element\b.*>)?$/.test(labelOf(shape));

/** Whether one of the shapes takes all that this one does, without looking inside either. */
export function takesShape({ shapes }: Atoms, shape: Shape): boolean {
  const isRenderable =
    ['string', 'number', 'bigint', 'node'].includes(shape.kind) || shape.body.type === 'ReactElement';
  return shapes.some((other) => {
    if (takesAnything(other) || (other.kind === 'node' && isRenderable)) return true;
    if (other.body.type === 'object' && other.kind === 'other')
      return hasInside(shape) || shape.body.type === 'object';
    if (other.kind !== shape.kind || hasInside(shape)) return false;
    // React compares the events of handlers loosely, so only one of another element is another type.
    if (other.body.type === shape.body.type && [other, shape].some(isEventOfAnyElement)) return true;
    return nameOf(other) === nameOf(shape) || (shape.kind !== 'other' && !isNarrowText(other));
  });
}

export const hasInside = ({ kind }: Shape): boolean =>
  ['object', 'array', 'tuple', 'function'].includes(kind);

export function nameOf({ body }: Shape): string {
  return printType({ ...body, meta: body.meta?.filter(({ name }) => name !== 'nullable') });
}

export function listLiterals(values: unknown[]): string {
  const isBoolean = values.includes(true) && values.includes(false);
  const printed = [
    ...(isBoolean ? ['boolean'] : []),
    ...values.filter((value) => !isBoolean || typeof value !== 'boolean').map(printLiteral),
  ];
  return printed.length > 12
    ? `${printed.slice(0, 12).join(', ')} and ${printed.length - 12} more`
    : printed.join(', ');
}
