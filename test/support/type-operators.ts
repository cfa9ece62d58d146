import * as fc from 'fast-check';

/** What generated types may use. */
export const HELPERS = `
type Flat<T> = { [K in keyof T]: T[K] };
type Without<T, K extends PropertyKey> = T extends unknown ? Omit<T, K> : never;
type Merge<A, B> = Omit<A, keyof B> & B;
type Optional<T, K> = Omit<T, K & keyof T> & Partial<Pick<T, K & keyof T>>;
type Prefixed<T> = { [K in keyof T as \`x\${K & string}\`]: T[K] };
type OnlyText<T> = { [K in keyof T as NonNullable<T[K]> extends string ? K : never]: T[K] };
type Filled<T> = { [K in keyof T]-?: NonNullable<T[K]> };
type Xor<A, B> = (A & { [K in Exclude<keyof B, keyof A>]?: never }) | (B & { [K in Exclude<keyof A, keyof B>]?: never });
interface Valued<V> { value: V; initial?: V }
interface Base { a?: 'p' | 'q' | 'r'; e: number }
interface Derived<V = 'z'> extends Omit<Base, 'e'>, Valued<V> { a: 'p' | 'q' }
`;

const name = fc.constantFrom('a', 'b', 'c', 'd');
const keys = fc
  .uniqueArray(name, { minLength: 1, maxLength: 2 })
  .map((names) => names.map((key) => `'${key}'`).join(' | '));
const value = fc
  .uniqueArray(
    fc.constantFrom(
      "'p'",
      "'q'",
      "'r'",
      "'p' | 'q'",
      '1',
      '2',
      'string',
      'number',
      'boolean',
      'true',
      'null',
      'undefined',
    ),
    { minLength: 1, maxLength: 3 },
  )
  .map((parts) => parts.join(' | '));
const literal = fc
  .uniqueArray(fc.tuple(name, fc.constantFrom('', '?'), value), { maxLength: 3, selector: ([key]) => key })
  .map((fields) => `{ ${fields.map(([key, mark, type]) => `${key}${mark}: ${type}`).join('; ')} }`);

const written = (print, ...parts) => fc.tuple(...parts).map((values) => print(...values));

/** The text of a props type, made with the type operators. */
export const propsType = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    literal,
    fc.oneof(
      fc.constantFrom('Base', 'Derived'),
      written((generic, type) => `${generic}<${type}>`, fc.constantFrom('Valued', 'Derived'), value),
      written((names, type) => `Record<${names}, ${type}>`, keys, value),
    ),
    {
      weight: 3,
      arbitrary: written(
        (left, operator, right) => `(${left} ${operator} ${right})`,
        tie('type'),
        fc.constantFrom('&', '|'),
        tie('type'),
      ),
    },
    written(
      (operator, type, names) => `${operator}<${type}, ${names}>`,
      fc.constantFrom('Omit', 'Without', 'Optional'),
      tie('type'),
      keys,
    ),
    written((type, names) => `Pick<${type}, (${names}) & keyof (${type})>`, tie('type'), keys),
    written(
      (operator, type) => `${operator}<${type}>`,
      fc.constantFrom('Partial', 'Required', 'Readonly', 'Flat', 'Prefixed', 'OnlyText', 'Filled'),
      tie('type'),
    ),
    written(
      (operator, left, right) => `${operator}<${left}, ${right}>`,
      fc.constantFrom('Merge', 'Xor', 'Exclude', 'Extract'),
      tie('type'),
      tie('type'),
    ),
    written(
      (type, test, yes, no) => `(${type} extends ${test} ? ${yes} : ${no})`,
      tie('type'),
      literal,
      tie('type'),
      tie('type'),
    ),
  ),
})).type;
