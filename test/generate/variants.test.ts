import { expect, test } from 'vitest';
import { variantsOf } from '../../src/generate/index.ts';
import { withVariant } from '../../src/generate/with-variant.ts';
import { validate } from '../../src/validation/validate.ts';
import { createProject } from '../support/project.ts';

function referenceOf(props) {
  const project = createProject({ 'A.tsx': `export const A = (props: ${props}) => <b />;` });
  return JSON.parse(project.cli('export', 'A.tsx', '--no-cache').stdout).references[0];
}

const pairsIn = (variants) =>
  new Set(
    variants.flatMap((variant) => {
      const own = Object.entries(variant).map((entry) => entry.join('='));
      return own.flatMap((one, at) => own.slice(at + 1).map((other) => `${one} ${other}`));
    }),
  );

test('one or two paths give the product, and more a small set with every pair', () => {
  const reference = referenceOf(`{
    size?: 's' | 'm' | 'l'; tone: 1 | 2 | 3 | 4; wide?: boolean; shape: 'a' | 'b' | 'c'; label: string; only: 'one';
    /** @deprecated */ old?: boolean;
    look?: { dense: boolean };
  }`);
  expect(variantsOf(reference, ['size'])).toEqual([{ size: 's' }, { size: 'm' }, { size: 'l' }]);
  expect(variantsOf(reference, ['look.dense', 'size'])).toEqual(
    [false, true].flatMap((dense) => ['s', 'm', 'l'].map((size) => ({ 'look.dense': dense, size }))),
  );
  const all = variantsOf(reference);
  expect(Object.keys(all[0])).toEqual(['size', 'tone', 'wide', 'shape']);
  expect(pairsIn(all).size).toBe(3 * 4 + 3 * 2 + 3 * 3 + 4 * 2 + 4 * 3 + 2 * 3);
  expect(all.length).toBeLessThanOrEqual(15);
  expect(() => variantsOf(reference, ['label'])).toThrow('label of A cannot vary: it is no enum');
  expect(() => variantsOf(reference, ['sise'])).toThrow('no such prop');
});

test('no variant is one that a union forbids, and each can be given to a story', () => {
  const reference =
    referenceOf(`({ kind: 'link'; href: string; size: 's' | 'm' } | { kind: 'button'; size: 'm' | 'l'; busy?: boolean }) & {
    pay?: { by: 'card'; card: { number: string } } | { by: 'cash'; exact: boolean };
  }`);
  expect(variantsOf(reference, ['kind', 'size']).map(Object.values)).toEqual([
    ['link', 's'],
    ['link', 'm'],
    ['button', 'm'],
    ['button', 'l'],
  ]);
  expect(variantsOf(reference, ['pay', 'pay.exact'])).toEqual([
    { 'pay.by': 'card' },
    { 'pay.by': 'cash', 'pay.exact': false },
    { 'pay.by': 'cash', 'pay.exact': true },
  ]);
  const args = { kind: 'button', size: 'l', busy: true };
  const given = variantsOf(reference).map((variant) => withVariant(reference, args, variant));
  expect(given.flatMap((props) => validate(reference, props))).toEqual([]);
  expect(new Set(given.map(({ kind, pay }) => `${kind} ${pay.by}`)).size).toBe(4);
  expect(withVariant(reference, args, { size: 's' })).toEqual({ kind: 'link', href: 'Text', size: 's' });
});

test('too many pairs are refused before any is made', () => {
  const members = Array.from({ length: 300 }, (_, index) => index).join(' | ');
  const reference = referenceOf(`{ a: ${members}; b: ${members}; c: ${members} }`);
  expect(() => variantsOf(reference)).toThrow(
    'A has 270000 pairs of values to vary, and the limit is 200000.',
  );
});
