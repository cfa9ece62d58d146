import { describe, expect, test } from 'vitest';
import { reduce } from '../../src/edits/reduce.ts';
import { forOtherBase } from '../../src/edits/timeline.ts';
import { baseOf, editsIn, linkTo, opened, patched, shownBy } from '../support/edits.ts';
import RELEASED from '../fixtures/released/links.json' with { type: 'json' };

const set = (dotted, value) => ({ path: ['list', ...dotted.split('.')], value });
const splice = (start, remove, ...items) => ({ path: ['list'], splice: { start, remove, items } });
const move = (from, to) => ({ path: ['list'], move: { from, to } });
const [A, B] = [
  { id: 1, name: 'a', n: 1 },
  { id: 2, name: 'b', n: 1 },
];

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
  [
    'its texts differ on each load',
    [A, B],
    [set('1.n', 5)],
    [
      { ...B, name: 'y' },
      { ...A, name: 'x' },
    ],
    [
      { ...B, name: 'y', n: 5 },
      { ...A, name: 'x' },
    ],
  ],
  [
    'its id differs on each load',
    [A, B],
    [set('1.n', 5)],
    [
      { ...A, id: 7 },
      { ...B, id: 8 },
    ],
    [
      { ...A, id: 7 },
      { ...B, id: 8, n: 5 },
    ],
  ],
  ['it has been saved', ['a', 'b'], [splice(1, 0, 'a'), set('2', 'B')], ['a', 'a', 'B'], ['a', 'a', 'B']],
  [
    'an added item has been saved, and more added since',
    [A],
    [splice(1, 0, B)],
    [A, B, { ...A, id: 3 }],
    [A, B, { ...A, id: 3 }],
  ],
  ['the list is no list now', ['a'], [set('0', 'A')], { 0: 'a' }, { 0: 'a' }, 'list.0'],
])('an edit lands on its value or is named, when %s', (_, before, patches, after, list, lost) => {
  const { timeline } = patched({ list: structuredClone(before) }, patches);
  const expected = [{ list }, lost ? [lost] : []];

  test('in a link', () => {
    expect(opened(linkTo(timeline.present), { list: structuredClone(after) })).toEqual(expected);
  });

  test('under the open panel, where undo then gives the new list', () => {
    const initial = { list: structuredClone(after) };
    const shown = shownBy(timeline.present, initial);
    const undone = reduce(
      { timeline: forOtherBase(timeline), screen: shown[0] },
      { type: 'undo' },
      baseOf(initial),
    );
    expect([shown, undone.screen]).toEqual([expected, { list: after }]);
  });
});

test('an edit without a place outlasts other edits, and returns with its item', () => {
  const [whole, short] = [{ list: ['a', 'b'] }, { list: ['a'] }];
  const { timeline } = patched(whole, [set('1', 'B')]);
  const { present } = patched(short, [set('0', 'A')], {
    timeline: forOtherBase(timeline),
    screen: short,
  }).timeline;
  expect([shownBy(present, short), shownBy(present, whole)]).toEqual([
    [{ list: ['A'] }, ['list.1']],
    [{ list: ['A', 'B'] }, []],
  ]);
});

test('a link of format 2 has its elements and its grid', () => {
  const { targets, vary } = editsIn(RELEASED.withElement, {});
  expect([Object.values(targets), vary]).toMatchObject([
    [
      {
        place: { name: 'Tab#2', marks: ['m1', '', 'm3'] },
        props: { size: { edits: [{ path: ['size'], value: 'lg' }] } },
      },
    ],
    ['tone'],
  ]);
});

test('a link of format 2 does not add an item that has been saved since', () => {
  const { link, values } = RELEASED.links.find(({ what }) => what === 'a duplicated item');
  expect(opened(link, structuredClone(values))).toEqual([values, []]);
});

test.each(RELEASED.links)('a link of format $format opens whole: $what', ({ link, values }) => {
  expect(opened(link, structuredClone(RELEASED.initial))).toEqual([{ ...RELEASED.initial, ...values }, []]);
});

test('a link of format 1 names a list whose length has changed', () => {
  const { link } = RELEASED.links.find(({ what }) => what === 'a removed item');
  const initial = { words: ['zero', ...RELEASED.initial.words] };
  expect(opened(link, initial)).toEqual([initial, [expect.stringMatching(/^words/)]]);
});
