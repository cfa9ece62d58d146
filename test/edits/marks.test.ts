import { describe, expect, test } from 'vitest';
import { admit } from '../../src/edits/admit.ts';
import { changesSince } from '../../src/edits/diff.ts';
import { readLink, writeLink } from '../../src/edits/link.ts';
import { rebased } from '../../src/preview/edits/rebase.ts';
import { NO_HISTORY, recorded, undo, withKeys } from '../../src/preview/values/history.ts';
import { applyPatches } from '../../src/reference/patch.ts';
import RELEASED from '../fixtures/released/links.json' with { type: 'json' };

const set = (dotted, value) => ({ path: ['list', ...dotted.split('.')], value });
const splice = (start, remove, ...items) => ({ path: ['list'], splice: { start, remove, items } });
const move = (from, to) => ({ path: ['list'], move: { from, to } });
const [A, B] = [
  { id: 1, name: 'a', n: 1 },
  { id: 2, name: 'b', n: 1 },
];

function opened(link, initial) {
  const { edits, lost } = readLink(link, 'a--b', initial);
  return [admit(initial, edits).values, lost];
}

describe.each([
  ['an item is put before it', ['a', 'b', 'c'], [set('2', 'C')], ['z', 'a', 'b', 'c'], ['z', 'a', 'b', 'C']],
  ['it is moved', ['a', 'b'], [set('0', 'A')], ['b', 'a'], ['b', 'A']],
  ['it is replaced', ['a', 'b'], [set('1', 'B'), set('0', 'A')], ['a', 'x'], ['A', 'x'], 'list.1'],
  ['a removed one has moved', ['a', 'b', 'c'], [splice(1, 1)], ['z', 'a', 'b', 'c'], ['z', 'a', 'c']],
  [
    'a moved one has a new neighbour',
    ['a', 'b', 'c'],
    [move(2, 0)],
    ['a', 'b', 'c', 'z'],
    ['c', 'a', 'b', 'z'],
  ],
  ['an added one has lost its neighbour', ['a', 'b'], [splice(1, 0, 'n')], ['a', 'z'], ['a', 'z', 'n']],
  ['it is one of equals', [0, 0], [set('1', 5)], [1, 0, 0], [1, 0, 0], 'list.1'],
  ['it has a twin now', ['a'], [set('0', 'A')], ['a', 'a'], ['a', 'a'], 'list.0'],
  [
    'another of its fields changes',
    [A, B],
    [set('1.name', 'B')],
    [{ ...B, n: 9 }],
    [{ ...B, n: 9, name: 'B' }],
  ],
  [
    'its id goes to another',
    [A],
    [set('0.n', 5)],
    [
      { ...A, name: 'z' },
      { ...A, id: 2 },
    ],
    [
      { ...A, name: 'z' },
      { ...A, id: 2 },
    ],
    'list.0.n',
  ],
  [
    'both lists around it change',
    [{ name: 'g', of: ['a'] }],
    [set('0.of.0', 'A')],
    [B, { name: 'g', of: ['z', 'a'] }],
    [B, { name: 'g', of: ['z', 'A'] }],
  ],
  ['the list is no list now', ['a'], [set('0', 'A')], { 0: 'a' }, { 0: 'a' }, 'list.0'],
])('an edit lands on its value or is named, when %s', (_, before, patches, after, list, lost) => {
  const edited = () => {
    const initial = { list: structuredClone(before) };
    return [initial, applyPatches(initial, patches)];
  };

  test('in a link', () => {
    const [initial, values] = edited();
    const link = writeLink('a--b', initial, changesSince(initial, values, ['list']).edits);
    expect(opened(link, { list: structuredClone(after) })).toEqual([{ list }, lost ? [lost] : []]);
  });

  test('under the open panel, where undo then gives the new list', () => {
    const [initial, values] = edited();
    const history = recorded(NO_HISTORY, withKeys('args', initial), withKeys('args', values));
    const next = rebased(
      { initial, values, names: new Set(['list']), history },
      { list: structuredClone(after) },
    );
    expect([next.values, next.note, undo(next.history)[1]]).toEqual([
      { list },
      lost && expect.stringContaining(`of ${lost} were dropped`),
      withKeys('args', { list: after }),
    ]);
  });
});

test.each(RELEASED.links)('a link of format $format opens whole: $what', ({ link, values }) => {
  expect(opened(link, structuredClone(RELEASED.initial))).toEqual([{ ...RELEASED.initial, ...values }, []]);
});

test('a link of format 1 names a list whose length has changed', () => {
  const { link } = RELEASED.links.find(({ what }) => what === 'a removed item');
  const initial = { words: ['zero', ...RELEASED.initial.words] };
  expect(opened(link, initial)).toEqual([initial, ['words']]);
});
