import { expect, onTestFinished, test } from 'vitest';
import { resolveOptions } from '../../src/extract/options.ts';
import { Pass } from '../../src/plugin/pass.ts';
import { assetsOf } from '../../src/plugin/served.ts';
import { createProject } from '../support/project.ts';
import { propNames } from '../support/references.ts';

const FIELDS = Array.from({ length: 40 }, (_, index) => `field${index}: string`).join('; ');

const FILES = {
  'types.ts': `export interface Shared { ${FIELDS}; /** @internal */ hidden?: 1 } export interface Plan { launch: string }`,
  'parts.tsx': `import type { Plan, Shared } from './types';
    export const Card = (props: { shared: Shared; /** @internal */ plan?: Plan }) => null;
    export const Title = (props: { shared: Shared }) => null;
    export const Unreleased = (props: { shared: Shared }) => null;`,
  'a.stories.tsx': `import { Card, Title } from './parts';
    export default { component: Card };
    export const A = { render: () => <Title /> };`,
};

function assets(options) {
  const project = createProject(FILES);
  const pass = new Pass(resolveOptions({ root: project.root, cache: false, ...options }), () => {});
  onTestFinished(() => pass.extractor.close());
  for (const name of ['parts.tsx', 'a.stories.tsx']) pass.files.add(project.path(name));
  return assetsOf(pass, [project.path('a.stories.tsx')]);
}

test('a built site has a shared type once, and its document only what the stories show', async () => {
  const files = await assets();
  const document = files.get('uniform-props.json');
  expect(JSON.parse(document).references.map((one) => [one.title, propNames(one)])).toEqual([
    ['Card', ['shared']],
    ['Title', ['shared']],
  ]);
  expect(document).not.toMatch(/hidden|launch|Unreleased/);
  const types = [...files].filter(([route]) => route.startsWith('uniform-props/types/'));
  expect(types.filter(([, text]) => text.includes('field39'))).toHaveLength(1);
});

test('`publish: false` leaves the document out', async () => {
  expect([...(await assets({ publish: false })).keys()]).not.toContain('uniform-props.json');
});
