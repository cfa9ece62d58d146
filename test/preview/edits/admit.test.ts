import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Origin } from '../../../src/channel/wire.ts';
import { Fields } from '../../../src/fields/index.ts';
import { admit } from '../../../src/preview/edits/admit.ts';
import { changesSince } from '../../../src/preview/edits/changes.ts';
import { readLink, writeLink } from '../../../src/preview/edits/link.ts';
import { NEW_FUNCTION } from '../../../src/reference/values.ts';
import { RUNS } from '../../support/arbitraries.ts';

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
      const link = writeLink('a--b', initial, changesSince(initial, values, ['rows']).patches);
      expect(admit([reference], initial, link ? readLink(link, 'a--b', initial) : [])).toEqual({
        values,
        refused: [],
      });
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
  expect(admit([reference], initial, [{ path: dotted.split('.'), value }])).toEqual({
    values: initial,
    refused: [dotted],
  });
});

test('a link does nothing to another story, or to a list that has changed since', () => {
  const link = writeLink('a--b', initial, [{ path: ['rows'], splice: { start: 3, remove: 0, items: [{}] } }]);
  expect([readLink(link, 'a--c', initial), readLink(link, 'a--b', { rows: [...rows, {}] })]).toEqual([
    undefined,
    [],
  ]);
  expect(() => readLink(link.slice(0, -9), 'a--b', initial)).toThrow(/./);
});
