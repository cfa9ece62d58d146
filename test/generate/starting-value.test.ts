import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fields } from '../../src/fields/index.ts';
import { propsNode } from '../../src/reference/navigate.ts';
import { startingValue } from '../../src/generate/starting-value.ts';
import { validate } from '../../src/validation/validate.ts';
import { RUNS } from '../support/arbitraries.ts';

test('a starting value is valid for its type and its limits', async () => {
  const required = { required: true };
  const { field } = fc.letrec((tie) => ({
    field: fc.oneof(
      { maxDepth: 3 },
      fc.record({ minLength: fc.nat(3) }).map((limits) => Fields.string({ ...limits, ...required })),
      fc
        .record({ minimum: fc.integer({ min: -9, max: 9 }), step: fc.constantFrom(0.1, 1, 4) })
        .map((limits) => Fields.number({ ...limits, ...required })),
      fc.constantFrom(
        Fields.boolean(required),
        Fields.enum([2, 'b'], required),
        Fields.function([], required),
        Fields.array(Fields.number(), { minItems: 3, uniqueItems: true, ...required }),
      ),
      fc
        .tuple(tie('field'), fc.nat(2))
        .map(([item, minItems]) => Fields.array(item, { minItems, ...required })),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('field')).map((fields) => Fields.object(fields, required)),
      fc
        .array(tie('field'), { minLength: 2, maxLength: 3 })
        .map((options) => Fields.oneOf(options, required)),
    ),
  }));
  await fc.assert(
    fc.property(field, (inner) => {
      const reference = Fields.object({ inner });
      expect(validate(reference, startingValue(reference, propsNode(reference)))).toEqual([]);
    }),
    RUNS,
  );
});

test('the items of a list that must differ stay within their limits', () => {
  const item = Fields.number({ minimum: -2, maximum: 1 });
  const reference = Fields.object({
    list: Fields.array(item, { minItems: 4, uniqueItems: true, required: true }),
  });
  expect(startingValue(reference, propsNode(reference))).toEqual({ list: [0, 1, -1, -2] });
});
