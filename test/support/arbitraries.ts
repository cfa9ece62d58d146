import * as fc from 'fast-check';

export const RUNS = { seed: 7, numRuns: 200 };
const key = fc.constantFrom('a', 'b', 'a.b', 'object', 'date', '__proto__', '0');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.string(),
      fc.constantFrom('2020-01-01T00:00:00.000Z', null, Infinity, '*/`${'),
      fc.integer(),
      fc.bigInt(),
      fc.date({ noInvalidDate: true }),
    ),
    fc.array(tie('value'), { maxLength: 12 }),
    fc.dictionary(key, tie('value'), { noNullPrototype: true }),
  ),
}));
export const values = fc.dictionary(key, value, { noNullPrototype: true });
