import { LIMIT_NAMES } from '../reference/constraints.ts';
import { flag, getMeta } from '../reference/meta.ts';
import type { Property } from '../reference/types.ts';
import { isPlainObject, isSameValue, type Fields } from '../values/data.ts';
import { allowedKey, parseExpression, parseTemplate, withoutBraces, type Formula } from './expression.ts';
import { parseQuery } from './query.ts';

export interface Condition {
  test: Formula;
  whenTrue: Fields;
  whenFalse: Fields;
}

/** What a field's tags say about other fields. A malformed tag is a fault, and has no other effect. */
export interface Rules {
  watch?: Map<string, string>;
  visibleOn?: Formula;
  disableOn?: Formula;
  template?: Formula;
  inject?: Formula;
  enumSource?: { source: string; title?: Formula; value?: Formula };
  condition?: Condition[];
  faults: string[];
}

function text(value: unknown): string {
  if (typeof value !== 'string' || value.trim() === '') throw new TypeError('text is expected');
  return value;
}

function fields(value: unknown): Fields {
  if (!isPlainObject(value)) throw new TypeError('a JSON object is expected');
  return value;
}

function path(value: unknown): string {
  const written = withoutBraces(text(value)).trim();
  written.split(/[./]/).forEach(allowedKey);
  return written;
}

function limits(value: unknown = {}): Fields {
  const entries = Object.entries(fields(value)).map(([name, limit]) => {
    if (![...LIMIT_NAMES, 'required'].includes(name)) throw new TypeError(`"${name}" is no limit`);
    if (name === 'uniqueItems' || name === 'required') return [name, flag(limit)];
    if (typeof limit !== (name === 'pattern' ? 'string' : 'number'))
      throw new TypeError(`"${name}" has a wrong value`);
    return [name, limit];
  });
  return Object.fromEntries(entries);
}

function condition(value: unknown): Condition {
  const { if: test, then: whenTrue, else: whenFalse } = fields(value);
  const expected =
    typeof test === 'string'
      ? []
      : Object.entries(fields(test)).map(([name, wanted]) => [parseExpression(name), wanted] as const);
  const allHold: Formula = {
    names: expected.flatMap(([{ names }]) => names),
    evaluate: (lookup) =>
      expected.every(([formula, wanted]) =>
        [wanted, ...(Array.isArray(wanted) ? wanted : [])].some((one) =>
          isSameValue(formula.evaluate(lookup), one),
        ),
      ),
  };
  return {
    test: typeof test === 'string' ? parseExpression(test) : allHold,
    whenTrue: limits(whenTrue),
    whenFalse: limits(whenFalse),
  };
}

const PARSERS: { [Name in Exclude<keyof Rules, 'faults'>]: (value: unknown) => Rules[Name] } = {
  watch: (value) => new Map(Object.entries(fields(value)).map(([name, target]) => [name, path(target)])),
  visibleOn: (value) => parseExpression(text(value)),
  disableOn: (value) => parseExpression(text(value)),
  template: (value) => parseTemplate(text(value)),
  inject: (value) => parseQuery(text(value)),
  enumSource(value) {
    const { source, title, value: picked } = fields(value);
    const label = title === undefined ? undefined : parseTemplate(text(title));
    return {
      source: path(source),
      title: label,
      value: picked === undefined ? undefined : parseExpression(text(picked)),
    };
  },
  condition: (value) => [value].flat().map(condition),
};

const parsed = new WeakMap<object, Rules | undefined>();

export function rulesOf(field: Property): Rules | undefined {
  if (!field.meta) return undefined;
  if (!parsed.has(field.meta)) {
    const written = Object.entries(PARSERS).filter(([name]) => getMeta(field, name) !== undefined);
    const rules: Rules = { faults: [] };
    for (const [name, parse] of written) {
      try {
        Object.assign(rules, { [name]: parse(getMeta(field, name)) });
      } catch (error) {
        rules.faults.push(`@${name} is malformed: ${(error as Error).message}`);
      }
    }
    parsed.set(field.meta, written.length > 0 ? rules : undefined);
  }
  return parsed.get(field.meta);
}
