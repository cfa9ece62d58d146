import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diffValues } from '../../src/channel/diff.ts';
import { summarize } from '../../src/channel/summary.ts';
import { decode, encode } from '../../src/channel/wire.ts';
import { applyPatches } from '../../src/reference/patch.ts';
import { Opaque } from '../../src/reference/values.ts';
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
