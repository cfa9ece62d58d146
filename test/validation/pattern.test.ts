import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { isMismatch } from '../../src/validation/pattern.ts';
import { metaOf, prop, referenceWith } from '../support/references.ts';

const SENTENCE = 'a sentence with quite a few words and one more word here and then some more';

test('agrees with the built-in engine', async () => {
  const { source } = fc.letrec((tie) => ({
    source: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', '.', '[^a]', '\\s', '^', '$', '\\b'),
      fc.tuple(tie('source'), fc.constantFrom('', '|'), tie('source')).map((parts) => parts.join('')),
      fc
        .tuple(tie('source'), fc.constantFrom('*', '+', '?', '{2}', '{1,2}?'))
        .map(([inner, count]) => `(${inner})${count}`),
      fc
        .tuple(fc.constantFrom('=', '!', '<=', '<!'), tie('source'))
        .map(([kind, inner]) => `(?${kind}${inner})`),
    ),
  }));
  const texts = fc.string({ unit: fc.constantFrom('a', 'b', ' '), maxLength: 6 });
  await fc.assert(
    fc.property(source, texts, (written, text) => {
      const pattern = new RegExp(written, 'u');
      expect(isMismatch(pattern, text)).toBe(!pattern.test(text));
    }),
    { seed: 13, numRuns: 2000 },
  );
});

test('answers where the built-in engine would backtrack for years', async () => {
  const words = /^([a-z0-9]+\s?)*$/u;
  expect([isMismatch(words, SENTENCE), isMismatch(words, `${SENTENCE}!`)]).toEqual([false, true]);
  // With a back reference it cannot be decided, and nothing is flagged.
  expect(isMismatch(/^(([a-z]+)\s?)*\2$/u, `${SENTENCE}!`)).toBe(false);
  const reference = await referenceWith(
    `{ /**\n * @pattern ${words.source}\n * @default "${SENTENCE}!"\n */ name?: string }`,
  );
  expect(metaOf(prop(reference, 'name')).pattern).toBe(words.source);
});
