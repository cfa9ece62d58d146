import { win32 } from 'node:path';
import { expect, test } from 'vitest';
import { removalOrder, sourceFile } from '../../src/cli/out-dir.ts';

test('on Windows a stamp names its source as the extractor does', () => {
  expect(sourceFile('C:\\kit', 'src/A.tsx', win32)).toBe('C:/kit/src/A.tsx');
});

test('a file that a new one differs from only in case goes before that is written', () => {
  const wanted = new Map([['C:/kit/out/Button.md', '']]);
  expect(removalOrder(['C:\\kit\\out\\button.md', 'C:\\kit\\out\\Gone.md'], wanted, win32)).toEqual({
    before: ['C:\\kit\\out\\button.md'],
    after: ['C:\\kit\\out\\Gone.md'],
  });
});
