import { expect, test } from 'vitest';
import { declaresGlobals } from '../../../src/extract/project/globals.ts';

test.each([
  ['a.ts', 'const key = Symbol("{"); // {\nexport const one: Array<string> = [];', false],
  ['a.ts', 'const open = /{/; export {};', false],
  ['a.ts', 'const text = `\n{ ${1}`; export {};', false],
  ['a.tsx', "const item = <i>it's {'{'}</i>; export {};", false],
  ['a.ts', 'const half = 1 / 2, word = /a\\/*/;\nexport {}; /* */', false],
  ['a.ts', 'const text = `${{ a: 1 }.a} {`; export {};', false],
  ['a.js', '/** @typedef {1} A */ const brace = /[{]/; export {};', false],
  ['a.js', '/** @callback A */ module.exports = {};', false],
  ['a.js', '/** @typedef {{ a: 1 }} A */', true],
  ['a.ts', 'const brace = /[}]/; namespace N { export type A = 1 }', true],
  ['a.ts', 'const text = `${`{`}`; export {};', false],
  ['a.ts', 'const brace = /[{]/; export const a = 1;', false],
  ['a.ts', 'namespace Kit { export const one = 1 }', true],
  ['a.ts', 'const word = /export /;', true],
  ['a.ts', 'const sample = `\nexport {};\n`;', true],
  ['a.ts', 'const sample = `${`export `}`;', true],
  ['a.tsx', 'const item = <i>export all</i>;', true],
])('%s with %j and a type declares globals: %s', (file, text, isGlobal) => {
  const type = file.endsWith('.js') ? '' : 'interface Tone { name: string }';
  expect(declaresGlobals(file, () => `${text}\n${type}`)).toBe(isGlobal);
});
