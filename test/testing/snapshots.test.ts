import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { diffReferences } from '../../src/export/diff/index.ts';
import { settleObsolete } from '../../src/testing/obsolete.ts';
import { readSnapshot } from '../../src/testing/read-snapshot.ts';
import { Run } from '../../src/testing/run.ts';
import { referenceSnapshot } from '../../src/testing/snapshot-text.ts';
import { checkStory } from '../../src/testing/snapshots.ts';
import { encode } from '../../src/values/wire.ts';
import { createProject, REPOSITORY } from '../support/project.ts';
import { extractFiles, extractFrom } from '../support/references.ts';

const fieldWith = async (props, options) =>
  (
    await extractFiles(
      { 'Field.tsx': `import React from 'react'; export const Field = (props: ${props}) => <b />;` },
      options,
    )
  ).references[0];

function checker() {
  const directory = createProject({}).path('snapshots');
  const check = (record, { mode = 'new', run, ...options } = {}) =>
    checkStory(
      encode({ storyId: 'a', values: { a: 1 }, mapped: [], calls: [], markup: '<b>', ...record }),
      { directory, ...options },
      mode,
      { run },
    );
  return { directory, check };
}

const failuresOf = ({ outcomes }) => outcomes.flatMap(({ failure }) => failure ?? []);

test('a snapshot read back differs from its Reference in nothing', async () => {
  const { references } = await extractFrom(REPOSITORY, {}, ['stories']);
  expect(references.length).toBeGreaterThan(5);
  const read = references.map((reference) => readSnapshot(referenceSnapshot(reference)));
  expect(diffReferences(references, read).filter(({ kind }) => kind !== 'skipped')).toEqual([]);
});

test('a changed component fails once, in the words of `diff`', async () => {
  const { check } = checker();
  check({ reference: await fieldWith('{ a: number }') });
  const [run, reference] = [new Run(), await fieldWith('{ a: number | null }')];
  onTestFinished(() => void run.end());
  const failure = expect.stringMatching(/^Field \(Field\.tsx:1\)[^]*a: now takes null[^]*0 breaking/);
  expect(['a', 'b', 'a'].map((storyId) => failuresOf(check({ reference, storyId }, { run })))).toEqual([
    [failure],
    [],
    [failure],
  ]);
  expect(failuresOf(check({ reference }, { breakingOnly: true }))).toEqual([]);
  expect(failuresOf(check({ reference: await fieldWith('{ a: string }') }, { breakingOnly: true }))).toEqual([
    expect.stringContaining('BREAKING  a: number → string'),
  ]);
});

test('an attribute that is now omitted fails the snapshot', async () => {
  const { check } = checker();
  check({ reference: await fieldWith("React.ComponentProps<'input'>") });
  const reference = await fieldWith("Omit<React.ComponentProps<'input'>, 'size'>");
  expect(failuresOf(check({ reference }, { breakingOnly: true }))).toEqual([
    expect.stringContaining('size: removed'),
  ]);
});

test('`validate` names an arg that reaches the component and is no prop of it', async () => {
  const { check } = checker();
  const values = { error: 'x', placeholder: 'x', 'data-id': 1, theme: 'x', forRender: 1 };
  const record = { values, reached: Object.keys(values).slice(0, -1), projectArgs: ['theme'] };
  const invalidWith = async (...source) =>
    check({ ...record, reference: await fieldWith(...source) }, { validate: true }).invalid;
  const input = "React.ComponentProps<'input'>";
  expect(await invalidWith(`${input} & { errorText?: string }`)).toBe(
    'The args of a do not fit Field:\n  error: Is not a prop of Field',
  );
  expect(
    await invalidWith(`${input} & { error?: string }`, { propFilter: ({ name }) => name !== 'error' }),
  ).toBeUndefined();
  expect(await invalidWith('Record<string, unknown>')).toBeUndefined();
});

test('a story holds the props that were given, and has no file where there is nothing', () => {
  const { check } = checker();
  const textOf = (record, options) => check(record, options).outcomes[0]?.actual.split('story a\n\n')[1];
  expect(textOf({ values: {} })).toBeUndefined();
  expect(textOf({ wants: { snapshot: false } })).toBeUndefined();
  expect(textOf({ given: [{}] })).toBe('values\n  a: 1\n\ncalls []\n');
  expect(textOf({ values: {}, given: [{ b: 2 }] })).toBe('values {}\n\ngiven\n  b: 2\n\ncalls []\n');
  expect(textOf({ wants: { markup: true } })).toContain('markup');
  expect(textOf({ wants: { markup: false } }, { markup: true })).not.toContain('markup');
  expect(failuresOf(check({ values: {} }))).toHaveLength(1);
});

test('obsolete snapshots are listed, an update removes them, and a part of a run spares the rest', async () => {
  const { check, directory } = checker();
  const reference = await fieldWith('{ a: 1 }');
  for (const storyId of ['kept', 'other', 'renamed'])
    check({ storyId, reference: { ...reference, canonical: `a.tsx#${storyId}` } });
  const after = (stories, mode) => {
    const run = new Run();
    for (const storyId of stories)
      check({ storyId, reference: { ...reference, canonical: `a.tsx#${storyId}` } }, { run, mode });
    const report = settleObsolete(directory, [
      ...run.end(),
      {
        index: [
          ['kept', true],
          ['other', true],
        ],
      },
    ]);
    return [
      report.match(/[^/]+\.snap/g),
      readdirSync(directory, { recursive: true }).filter((name) => name.endsWith('.snap')).length,
    ];
  };
  expect(after(['kept'], 'new')).toEqual([['renamed.snap'], 6]);
  expect(after(['kept'], 'all')).toEqual([['renamed.snap'], 5]);
  expect(after(['kept', 'other'], 'all')).toEqual([['a.tsx.renamed.snap'], 4]);
});
