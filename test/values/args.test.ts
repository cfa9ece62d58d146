import { expect, test } from 'vitest';
import { resetPatches } from '../../src/edits/reduce.ts';
import { changesOf, withMappings } from '../../src/values/args.ts';

test('an edit renews only the objects on its path', () => {
  const args = { user: { address: { city: 'Bergen' }, tags: [], greet() {} }, other: {} };
  const changes = changesOf(args, [{ path: ['user', 'address', 'city'], value: 'Oslo' }]);
  expect(changes).toEqual({ user: { ...args.user, address: { city: 'Oslo' } } });
  expect(changes.user.tags).toBe(args.user.tags);
  expect(args.user.address.city).toBe('Bergen');
});

test('a reset puts back one path, or every changed arg', () => {
  const initial = { user: { name: 'A', age: 1 }, size: 1 };
  const args = { user: { name: 'B', age: 2 }, size: 1, added: true };
  const reset = (path) => changesOf(args, resetPatches(args, initial, path));
  expect(reset(['user', 'name'])).toEqual({ user: { name: 'A', age: 2 } });
  expect(reset([])).toStrictEqual({ user: initial.user, added: undefined });
});

test('a mapping replaces its own keys, also in a list, and nothing else', () => {
  const mappings = new Map(['one', 'many', 'unknown'].map((name) => [name, { a: 1, b: 2 }]));
  expect(withMappings({ one: 'a', many: ['b', 'c'], unknown: 'toString', free: 'a' }, mappings)).toEqual({
    one: 1,
    many: [2, 'c'],
    unknown: 'toString',
    free: 'a',
  });
});
