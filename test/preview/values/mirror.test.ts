import { expect, test, vi } from 'vitest';
import { Mirror } from '../../../src/preview/values/mirror.ts';

test('what is written comes out once, and what is loaded does not', () => {
  const args = { user: { name: 'A' }, list: [] };
  const set = vi.fn();
  const mirror = new Mirror({ title: '', definitions: [] }, args, { set });
  mirror.proxy.user.name = 'B';
  expect([mirror.takeWrites(), mirror.takeWrites(), args.user.name]).toEqual([
    { user: { name: 'B' } },
    {},
    'A',
  ]);
  expect(mirror.values.list).toBe(args.list);

  mirror.load({ user: { name: 'C' } });
  expect([mirror.values, mirror.takeWrites()]).toEqual([{ user: { name: 'C' } }, {}]);
  expect(set.mock.calls).toEqual([['user.name', 'A', 'B']]);
});
