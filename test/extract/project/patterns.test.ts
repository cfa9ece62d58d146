import { expect, test } from 'vitest';
import { createProject } from '../../support/project.ts';
import { extractFrom } from '../../support/references.ts';

const component = (name) => `export const ${name} = () => <b />;`;

test.each([
  [{ include: ['app/(shop)'] }, ['Shop']],
  [{ include: ['app/[id]/**'] }, ['Item']],
  [{ include: ['**/(shop)/*.tsx'] }, ['Shop']],
  [{ include: ['app\\i\\*.tsx'] }, ['Letter']],
  [{ include: ['app', '!app/[id]'] }, ['Letter', 'Shop']],
  [{ exclude: ['**/dist/**'] }, ['Item', 'Letter', 'Shop']],
  [{ exclude: ['app', '!app/i'] }, ['Built', 'Letter']],
])('%j, in a project below a folder named dist', async (options, titles) => {
  const { root } = createProject(
    {
      'app/(shop)/Shop.tsx': component('Shop'),
      'app/[id]/Item.tsx': component('Item'),
      'app/i/Letter.tsx': component('Letter'),
      'lib/dist/Built.tsx': component('Built'),
    },
    'dist/project',
  );
  expect((await extractFrom(root, options, ['app', 'lib/dist'])).titles).toEqual(titles);
});
