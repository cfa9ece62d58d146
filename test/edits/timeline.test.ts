import { expect, test } from 'vitest';
import { reduce } from '../../src/edits/reduce.ts';
import { baseOf, shownBy, unedited } from '../support/edits.ts';

const base = baseOf({ name: '', count: 1 });
const after = (state, ...actions) => actions.reduce((now, action) => reduce(now, action, base), state);
const set = (name, value, gesture) => ({ type: 'patch', base, patches: [{ path: [name], value }], gesture });
const [UNDO, REDO] = [{ type: 'undo' }, { type: 'redo' }];

test.each([
  ['keys in one field are one step', { source: 'name', at: 999 }, ''],
  ['a pause starts another', { source: 'name', at: 1000 }, 'A'],
  ['another field starts another', { source: 'city', at: 1 }, 'A'],
])('%s', (_, gesture, name) => {
  const undone = after(
    unedited(base.values),
    set('name', 'A', { source: 'name', at: 0 }),
    set('name', 'Ab', gesture),
    UNDO,
  );
  expect([undone.screen.name, after(undone, REDO).screen.name]).toEqual([name, 'Ab']);
});

test('an edit drops what was undone, and only the last 200 are kept', () => {
  expect(after(unedited(base.values), set('name', 'A'), UNDO, set('name', 'B')).timeline.future).toEqual([]);
  const many = after(unedited(base.values), ...Array.from({ length: 201 }, (_, at) => set('name', `${at}`)));
  expect(after(many, ...Array(201).fill(UNDO)).screen.name).toBe('0');
});

test('what the story wrote is in no edit, and comes back when an edit of it is undone', () => {
  const played = { ...unedited(base.values), screen: { name: '', count: 2 } };
  const named = after(played, set('name', 'A'));
  expect(shownBy(named.timeline.present, base.values)[0]).toEqual({ name: 'A', count: 1 });
  expect(after(named, set('count', 5), UNDO).screen).toEqual({ name: 'A', count: 2 });
  expect(after(named, { type: 'reset' }).screen).toEqual(played.screen);
});

test('a binding and a grid are undone and reset as an arg is', () => {
  const edited = after(
    unedited(base.values),
    { type: 'bind', callback: 'onName', prop: 'name' },
    { type: 'patch', base, patches: [], grid: { vary: ['count'] } },
  );
  const parts = ({ timeline: { present } }) => [present.bind, present.vary];
  expect([edited, after(edited, UNDO), after(edited, { type: 'reset' })].map(parts)).toEqual([
    [{ onName: 'name' }, ['count']],
    [{ onName: 'name' }, undefined],
    [{}, undefined],
  ]);
});
