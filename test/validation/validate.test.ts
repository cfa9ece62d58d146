import { expect, test } from 'vitest';
import { validate } from '../../src/validation/validate.ts';
import { referenceWith } from '../support/references.ts';

test('validation names the path of each misfit, and nothing that fits', async () => {
  const reference = await referenceWith(
    "{ tree: Tree; pair: [string, number]; pay: { by: 'card'; last: string } | { by: 'cash' }; size: number | 'auto'; note?: string | null; child?: React.ReactNode; /** @default 1 */ gap: number }",
    'interface Tree { name: string; children?: Tree[] }',
  );
  const tree = { name: 'a', children: [] };
  tree.children.push(tree);
  const good = { tree, pair: ['a', 1], pay: { by: 'cash' }, size: 'auto', note: null, child: 3, unknown: 1 };
  const problems = (changes) =>
    validate(reference, { ...good, ...changes }).map(({ path, message }) => `${path.join('.')}: ${message}`);
  expect(problems({})).toEqual([]);
  expect(problems({ tree: { name: 1, children: [{}] } })).toEqual([
    'tree.name: Expected string',
    'tree.children.0.name: Required',
  ]);
  expect(problems({ pair: ['a'], size: 'big' })).toEqual([
    'pair.1: Required',
    'size: Expected number | "auto"',
  ]);
  expect(problems({ pay: { by: 'cash', last: '1' } })).toEqual(['pay.last: Belongs to another alternative']);
  expect(problems({ pay: { by: 'gold' }, tree: null })).toEqual([
    'tree: Expected Tree',
    'pay.by: Expected "card" | "cash"',
  ]);
});
