import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diffValues } from '../../src/channel/diff.ts';
import { summarize } from '../../src/values/summary.ts';
import { decode, encode } from '../../src/values/wire.ts';
import { idsOfItems } from '../../src/values/identity.ts';
import { applyPatches } from '../../src/values/patch.ts';
import { Opaque } from '../../src/values/data.ts';
import { RUNS, values } from '../support/arbitraries.ts';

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

  test('patches repeat any edits of a list, and each item keeps its id', async () => {
    const edit = fc.tuple(fc.nat(12), fc.nat(3), fc.array(fc.nat(2), { maxLength: 3 }), fc.boolean());
    const starts = new Set();
    await fc.assert(
      fc.property(
        fc.array(fc.nat(2), { maxLength: 12, size: 'max' }),
        fc.array(edit, { maxLength: 3 }),
        (list, edits) => {
          const after = edits.reduce(
            (current, [at, count, items, isMove]) => {
              const start = at % (current.list.length + 1);
              const change = isMove
                ? { move: { from: start, to: count } }
                : { splice: { start, remove: count, items } };
              return applyPatches(current, [{ path: ['list'], ...change }]);
            },
            { list },
          );
          const patches = decode(encode(diffValues({ list }, after)));
          for (const { splice } of patches) starts.add(splice?.start);
          const copy = applyPatches({ list: [...list] }, patches);
          expect([copy, idsOfItems(copy.list)]).toEqual([after, idsOfItems(after.list)]);
        },
      ),
      RUNS,
    );
    expect(starts.size).toBeGreaterThan(5);
  });

  test('sends only what changed', () => {
    const items = Array.from({ length: 1000 }, (_, id) => ({ id }));
    expect(diffValues({ items }, { items: items.with(500, { id: -1 }) })).toEqual([
      { path: ['items', '500', 'id'], value: -1 },
    ]);
    expect(diffValues({ items }, { items: items.toSpliced(3, 1) })).toEqual([
      { path: ['items'], splice: { start: 3, remove: 1, items: [], ids: [] } },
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
