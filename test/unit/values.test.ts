import { runInThisContext } from 'node:vm';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diffValues } from '../../src/channel/diff.ts';
import { summarize } from '../../src/channel/summary.ts';
import { decode, encode } from '../../src/channel/wire.ts';
import { Fields } from '../../src/fields/index.ts';
import { asStoryArgs } from '../../src/manager/toolbar/copy.ts';
import { propsNode } from '../../src/reference/navigate.ts';
import { controlledPairs } from '../../src/reference/pairs.ts';
import { applyPatches } from '../../src/reference/patch.ts';
import { startingValue } from '../../src/reference/starting-value.ts';
import { validate } from '../../src/reference/validate.ts';
import { Opaque } from '../../src/reference/values.ts';
import { referenceWith } from '../support/references.ts';

const RUNS = { seed: 7, numRuns: 200 };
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
const values = fc.dictionary(key, value, { noNullPrototype: true });

describe('the channel', () => {
  test('carries any data unchanged', async () => {
    await fc.assert(
      fc.property(values, (sent) => void expect(decode(encode(sent))).toStrictEqual(sent)),
      RUNS,
    );
  });

  test('patches turn one value into another', async () => {
    await fc.assert(
      fc.property(
        values,
        values,
        (before, after) =>
          void expect(applyPatches(before, decode(encode(diffValues(before, after))))).toEqual(after),
      ),
      RUNS,
    );
  });

  test('sends only what changed', () => {
    const items = Array.from({ length: 1000 }, (_, id) => ({ id }));
    expect(diffValues({ items }, { items: items.with(500, { id: -1 }) })).toEqual([
      { path: ['items', '500', 'id'], value: -1 },
    ]);
    expect(diffValues({ items }, { items: items.toSpliced(3, 1) })).toEqual([
      { path: ['items'], splice: { start: 3, remove: 1, items: [] } },
    ]);
  });

  test('stands in for cycles, and runs no getter', () => {
    const node = {
      lazy: {
        get trap() {
          throw new Error('read');
        },
      },
    };
    node.self = node;
    expect(decode(encode(node, () => new Opaque('other', 'x', 1))).self).toBeInstanceOf(Opaque);
    expect(summarize(node)).toBe(
      '{ lazy: Object, self: { lazy: Object, self: { lazy: Object, self: { … } } } }',
    );
  });

  test('no patch reaches a prototype', () => {
    applyPatches({}, [
      { path: ['__proto__', 'polluted'], value: 1 },
      { path: ['constructor', 'prototype', 'polluted'], value: 1 },
    ]);
    expect({}.polluted).toBeUndefined();
  });
});

test('values copied as story args are code for the same values', async () => {
  const evaluate = (code) => runInThisContext(`({ ${code} })`).args;
  await fc.assert(
    fc.property(values, (args) => void expect(evaluate(asStoryArgs(args))).toStrictEqual(args)),
    RUNS,
  );
});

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

test('validation names the path of each misfit, and nothing that fits', async () => {
  const reference = await referenceWith(
    "{ tree: Tree; pair: [string, number]; pay: { by: 'card'; last: string } | { by: 'cash' }; size: number | 'auto'; note?: string | null; child?: React.ReactNode; /** @default 1 */ gap: number }",
    'interface Tree { name: string; children?: Tree[] }',
  );
  const tree = { name: 'a', children: [] };
  tree.children.push(tree);
  const good = { tree, pair: ['a', 1], pay: { by: 'cash' }, size: 'auto', note: null, child: 3, unknown: 1 };
  const problems = (changes) =>
    validate(reference, { ...good, ...changes }).map(({ path, message }) => `${path.join('.')}: ${message}`);
  expect(problems({})).toEqual([]);
  expect(problems({ tree: { name: 1, children: [{}] } })).toEqual([
    'tree.name: Expected string',
    'tree.children.0.name: Required',
  ]);
  expect(problems({ pair: ['a'], size: 'big' })).toEqual([
    'pair.1: Required',
    'size: Expected number | "auto"',
  ]);
  expect(problems({ pay: { by: 'cash', last: '1' } })).toEqual(['pay.last: Belongs to another alternative']);
  expect(problems({ pay: { by: 'gold' }, tree: null })).toEqual([
    'tree: Expected Tree',
    'pay.by: Expected "card" | "cash"',
  ]);
});

test('controlled pairs are known by their names and types', async () => {
  const reference = await referenceWith(`{
    checked: boolean; value: string; onChange(event: React.ChangeEvent): void;
    isOpen: boolean; onOpenChange(open: boolean): void;
    page: number; onPageChange(label: string): void; onSizeChange(size: number): void }`);
  expect([...controlledPairs(reference)]).toEqual([
    ['onChange', 'checked'],
    ['onOpenChange', 'isOpen'],
  ]);
});
