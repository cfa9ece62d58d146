import { expect, test } from 'vitest';
import { declaresGlobals } from '../../../src/extract/project/globals.ts';

test.each([
  ['a.ts', 'const key = Symbol("{"); // {\nexport const one: Array<string> = [];', false],
  ['a.ts', 'const open = /{/; export {};', false],
  ['a.ts', 'const text = `\n{ ${1}`; export {};', false],
  ['a.tsx', "const item = <i>it's {'{'}</i>; export {};", false],
  ['a.ts', 'namespace Kit { export const one = 1 }', true],
  ['a.ts', 'const word = /export /;', true],
  ['a.ts', 'const sample = `\nexport {};\n`;', true],
  ['a.ts', 'const sample = `${`export `}`;', true],
  ['a.tsx', 'const item = <i>export all</i>;', true],
])('%s with %j and an interface declares globals: %s', (file, text, isGlobal) => {
  expect(declaresGlobals(file, () => `${text}\ninterface Tone { name: string }`)).toBe(isGlobal);
});
