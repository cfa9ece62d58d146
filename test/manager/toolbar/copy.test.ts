import { runInThisContext } from 'node:vm';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { asStoryArgs } from '../../../src/manager/toolbar/copy.ts';
import { RUNS, values } from '../../support/arbitraries.ts';

test('values copied as story args are code for the same values', async () => {
  const evaluate = (code) => runInThisContext(`({ ${code} })`).args;
  await fc.assert(
    fc.property(values, (args) => void expect(evaluate(asStoryArgs(args))).toStrictEqual(args)),
    RUNS,
  );
});

test('the edits of elements follow the args as comments', () => {
  expect(asStoryArgs({}, { 'Tab#2': { label: 'a\nb', size: 2 } })).toBe(
    'args: {},\n// Tab#2.label = "a\\nb"\n// Tab#2.size = 2',
  );
});
