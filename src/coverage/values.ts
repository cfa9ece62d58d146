import type { Node } from '@babel/types';

/** What is known of a value without running any code. */
export type Value =
  | { kind: 'literal'; value: unknown }
  /** `isOpen`: it may have more fields than these. */
  | { kind: 'object'; fields: Map<string, Value>; isOpen: boolean }
  | { kind: 'array'; items: Value[] }
  | { kind: 'function'; node: Node; scope: Environment }
  /** A part of another file, which is read only when its value is needed. */
  | { kind: 'import'; file: string; path: string[] }
  | { kind: 'element' }
  | { kind: 'unknown' };

export type ObjectValue = Extract<Value, { kind: 'object' }>;

/** What a name stands for at some place in the code. */
export type Environment = (name: string) => Value;

export const UNKNOWN: Value = { kind: 'unknown' };

export const literal = (value: unknown): Value => ({ kind: 'literal', value });

export const UNDEFINED = literal(undefined);

export const objectOf = (fields: Iterable<[string, Value]> = [], isOpen = false): ObjectValue => ({
  kind: 'object',
  fields: new Map(fields),
  isOpen,
});

export const isUnset = (value: Value): boolean => value.kind === 'literal' && value.value === undefined;

export const fieldOf = ({ fields, isOpen }: ObjectValue, name: string): Value =>
  fields.get(name) ?? (isOpen ? UNKNOWN : UNDEFINED);

/** As `{ ...first, ...second }`. */
export function spread(...values: Value[]): ObjectValue {
  const result = objectOf();
  for (const value of values) {
    if (value.kind === 'literal') continue;
    if (value.kind !== 'object' || value.isOpen) {
      result.isOpen = true;
      for (const name of result.fields.keys()) result.fields.set(name, UNKNOWN);
    }
    for (const [name, field] of value.kind === 'object' ? value.fields : []) result.fields.set(name, field);
  }
  return result;
}

export function fromJson(json: unknown): Value {
  if (Array.isArray(json)) return { kind: 'array', items: json.map(fromJson) };
  if (typeof json !== 'object' || json === null) return literal(json);
  return objectOf(Object.entries(json).map(([name, field]) => [name, fromJson(field)]));
}
