import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { admit } from '../../src/edits/admit.ts';
import { Fields } from '../../src/fields/index.ts';
import { NEW_FUNCTION } from '../../src/values/data.ts';
import { Origin } from '../../src/values/wire.ts';
import { fromLink } from '../../src/edits/link.ts';
import { editsGiving, linkTo, opened, STORAGE } from '../support/edits.ts';
import { RUNS } from '../support/arbitraries.ts';

const reference = Fields.object({
  size: Fields.enum(['s', 'm']),
  as: Fields.string(),
  user: Fields.object({ name: Fields.string(), url: Fields.string() }),
  rows: Fields.array(Fields.object({ text: Fields.string(), onPick: Fields.function() })),
});
const rows = ['a', 'b', 'c'].map((text) => ({ text, onPick: () => text }));
const initial = { rows, user: { name: 'A' }, onSecret() {}, extra: 1 };

test('any order of rows, with any text, comes back from a link', async () => {
  const row = fc
    .tuple(fc.constantFrom(...rows), fc.option(fc.string({ unit: 'binary' })))
    .map(([one, text]) => (text === null ? one : { ...one, text }));
  await fc.assert(
    fc.property(fc.array(row), (edited) => {
      const values = { ...initial, rows: edited };
      expect(opened(linkTo(editsGiving(initial, values)), initial, reference)).toEqual([values, []]);
    }),
    RUNS,
  );
});

test.each([
  ['size', 'xl'],
  ['size', NEW_FUNCTION],
  ['user.isAdmin', true],
  ['user', { name: 'B', isAdmin: true }],
  ['user.url', 'JavaScript:1'],
  ['user.__proto__', { polluted: true }],
  ['as', 'script'],
  ['extra', 'text'],
  ['rows.4000000000', { text: 'far' }],
  ['rows.0.onPick', new Origin(['onSecret'])],
])('%s is not set to %j', (dotted, value) => {
  expect(admit(initial, [{ path: dotted.split('.'), value }], [reference])).toEqual({
    values: initial,
    refused: [{ path: dotted.split('.'), value }],
  });
});

test('a key is not renamed to one under which its value could run', () => {
  const first = { user: { name: 'javascript:1', inner: { text: '' } } };
  for (const renamed of [
    ['name', 'url'],
    ['name', '__proto__'],
    ['name', 'inner'],
  ])
    expect(admit(first, [{ path: ['user'], renamed: [renamed] }], [reference])).toEqual({
      values: first,
      refused: [{ path: ['user'], renamed: [renamed] }],
    });
});

test('a link does nothing to another story, and a damaged one throws', () => {
  const link = linkTo(editsGiving(initial, { ...initial, size: 's' }));
  expect(fromLink(link, 'a--c', initial, STORAGE)).toBeUndefined();
  expect(() => opened(link.slice(0, -9), initial)).toThrow(/./);
});
