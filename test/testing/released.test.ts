import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { encode } from '../../src/values/wire.ts';
import { checkStory } from '../../src/testing/snapshots.ts';
import { KIT } from '../support/kit.ts';
import { createProject, REPOSITORY } from '../support/project.ts';
import { extractFrom } from '../support/references.ts';

const RELEASED = path.join(REPOSITORY, 'test/fixtures/released');
const SOURCE = readFileSync(path.join(RELEASED, 'Parts.tsx'), 'utf8');
const DECLARATIONS = 'node_modules/kit/index.d.ts';

/** The released project, after one replacement in its source or in its package. */
function projectWith(from = '', to = '') {
  const project = createProject({
    ...KIT,
    'Parts.tsx': SOURCE.replace(from, to),
    [DECLARATIONS]: KIT[DECLARATIONS].replace(from, to),
  });
  cpSync(RELEASED, project.path('stored'), { recursive: true });
  return project;
}

async function snapshots(project, mode = 'none', options = {}) {
  const { references } = await extractFrom(project.root, {}, ['Parts.tsx']);
  return references.map((reference) => {
    const record = { storyId: 'a', reference, values: {}, mapped: [], calls: [], markup: '' };
    return {
      title: reference.title,
      ...checkStory(encode(record), { directory: project.path('stored'), ...options }, mode).outcomes[0],
    };
  });
}

const failing = (outcomes) =>
  outcomes.filter(({ status }) => status === 'unmatched').map(({ title }) => title);

function diff(project, ...flags) {
  project.cli('export', 'Parts.tsx', '--out', 'next.json', ...flags);
  const { changes } = JSON.parse(
    project.cli('diff', 'stored/export.json', 'next.json', '--format', 'json').stdout,
  );
  return changes.map(({ breaking, component, path: at }) => `${breaking ? '!' : ''}${component} ${at}`);
}

test('untouched source has no changes since the release, and `--expand all` gives its very bytes but for one new fact', () => {
  const project = projectWith();
  expect(diff(project)).toEqual([]);
  expect(project.read('next.json').length).toBeLessThan(project.read('stored/export.json').length / 2);
  expect(project.cli('diff', 'next.json', 'stored/export.json')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Not compared\n[^]*Grid\.api: Api is closed/),
  });
  diff(project, '--expand', 'all');
  expect(project.read('next.json').replace(',{"name":"omits","value":["sx"]}', '')).toBe(
    project.read('stored/export.json'),
  );
});

test("the release's snapshots open with nothing that breaks, and `-u` shortens them", async () => {
  const project = projectWith();
  for (const { failure } of await snapshots(project)) expect(failure).toMatch(/how far a type is followed/);
  expect(failing(await snapshots(project, 'none', { breakingOnly: true }))).toEqual([]);
  for (const { status, stored, actual } of await snapshots(project, 'all'))
    expect([status, actual.length < stored.length]).toEqual(['updated', true]);
  expect(failing(await snapshots(project))).toEqual([]);
});

describe.each([
  ['an own prop', '; order?: Order', '', 'Button', '!Button order'],
  ['an own linked type', "'open' | 'paid'", "'open'", 'Button', '!Button order.state'],
  ['an own prop beside what is now named', "{ tone?: PerScreen<'calm' | 'loud'> }", '{}', 'Box', '!Box tone'],
  ["an inherited prop's literal", "'solid' | 'ghost'", "'solid'", 'Button', '!Button variant'],
  ["an open field of a package's object", 'x: number; y', 'y', 'Grid', '!Grid onPick.at.x'],
])('a change of %s', (_, from, to, title, change) => {
  test('is still found by `diff`', () => expect(diff(projectWith(from, to))).toContain(change));

  test('still fails the old snapshot, and the shortened one', async () => {
    const [before, after] = [projectWith(), projectWith(from, to)];
    expect(failing(await snapshots(after, 'none', { breakingOnly: true }))).toEqual([title]);
    await snapshots(before, 'all');
    cpSync(before.path('stored'), after.path('stored'), { recursive: true });
    expect(failing(await snapshots(after))).toEqual([title]);
  });
});
