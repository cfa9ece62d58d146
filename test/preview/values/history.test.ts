import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedArgs, withChanges } from '../../../src/values/args.ts';
import { NO_HISTORY, recorded, redo, undo } from '../../../src/preview/values/history.ts';
import { RUNS } from '../../support/arbitraries.ts';

const edit = fc.dictionary(fc.constantFrom('a', 'b', 'c'), fc.option(fc.integer(), { nil: undefined }), {
  minKeys: 1,
  noNullPrototype: true,
});

test('undo passes every earlier state, and redo every later one', () => {
  const property = fc.property(fc.array(edit, { maxLength: 10 }), (edits) => {
    let [history, args] = [NO_HISTORY, { a: 0 }];
    const states = [args];
    for (const changes of edits) {
      history = recorded(history, args, changes);
      states.push((args = withChanges(args, changes)));
    }
    const steps = [
      ...states
        .slice(0, -1)
        .toReversed()
        .map((state) => [undo, state]),
      ...states.slice(1).map((state) => [redo, state]),
    ];
    for (const [move, state] of steps) {
      const [next, changes] = move(history);
      [history, args] = [next, withChanges(args, changes)];
      expect(changedArgs(args, state)).toEqual({});
    }
    expect(redo(history)[1]).toEqual({});
  });
  fc.assert(property, RUNS);
});

test.each([
  ['keys in one field are one step', { field: 'name', at: 999 }, 1],
  ['a pause starts another', { field: 'name', at: 1000 }, 2],
  ['another field starts another', { field: 'city', at: 1 }, 2],
])('%s', (_, typing, steps) => {
  const first = recorded(NO_HISTORY, { name: '' }, { name: 'A' }, { field: 'name', at: 0 });
  const history = recorded(first, { name: 'A' }, { name: 'Ab' }, typing);
  expect([history.done.length, undo(history)[1]]).toEqual([steps, { name: steps === 1 ? '' : 'A' }]);
});

test('an edit drops what was undone, and only the last 200 are kept', () => {
  const [undone] = undo(recorded(NO_HISTORY, {}, { a: 1 }));
  expect(recorded(undone, {}, { a: 2 }).undone).toEqual([]);
  const many = Array.from({ length: 201 }).reduce(
    (history, _, a) => recorded(history, {}, { a }),
    NO_HISTORY,
  );
  expect([many.done.length, many.done[0].after]).toEqual([200, { a: 1 }]);
});
