import { expect, test } from 'vitest';
import { controlledPairs } from '../../src/edits/pairs.ts';
import { referenceWith } from '../support/references.ts';

test('controlled pairs are known by their names and types', async () => {
  const reference = await referenceWith(`{
    checked: boolean; value: string; onChange(event: React.ChangeEvent): void;
    isOpen: boolean; onOpenChange(open: boolean): void;
    page: number; onPageChange(label: string): void; onSizeChange(size: number): void }`);
  expect([...controlledPairs(reference)]).toEqual([
    ['onChange', 'checked'],
    ['onOpenChange', 'isOpen'],
  ]);
});

test('so are those that Angular and Svelte write', async () => {
  const reference = await referenceWith(`{
    count: number; countChange(count: number): void; value: string; onchange(value: string): void;
    pageSize: number; onpagesizechange(size: number): void }`);
  expect(Object.fromEntries(controlledPairs(reference))).toEqual({
    countChange: 'count',
    onchange: 'value',
    onpagesizechange: 'pageSize',
  });
});
