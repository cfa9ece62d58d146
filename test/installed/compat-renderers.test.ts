import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../scripts/serve.mjs';
import { mustRun, startStorybook } from '../../scripts/storybook-process.mjs';
import { controlsOf, PARTS } from '../support/renderer-parts.ts';
import { RENDERERS } from '../support/renderers.ts';
import { frameOfCell, storybookOpener } from '../support/storybook-page.ts';
import { ADDON, installProject, mainFile, runnerConfigs, storedSnapshots } from '../support/user-project.ts';

const open = storybookOpener();
// `npm run test:compat` runs all of them, also as a build, with autodocs and the test-runner.
const hasAll = import.meta.env.MODE === 'all';

async function usesThePanel(url, { event = 'onCountChange' }) {
  const opened = await open('card--basic', { url });
  const { page, story, control, press, shows, says, errors } = opened;
  await says(/How large[^]*Of the story/);
  expect(await control('inner').count()).toBe(0);
  await control('user.address.city').fill('Oslo');
  await control('pay').selectOption('card');
  await story.getByTestId('props').click();
  await shows({ city: 'Oslo', greeting: 'hello', pay: { by: 'card', number: '' }, count: 2 });
  await control('Call log')
    .getByRole('button', { name: /^Calls/ })
    .click();
  await expect.poll(() => control('Calls, newest first').getByText(event).count()).toBe(1);
  await expect
    .poll(() => atob(new URL(page.url()).searchParams.get('props')?.slice(2).replace(/[-_]/g, 'A') ?? ''))
    .toContain('card"]');
  const copy = await open('card--basic', { url, query: page.url().replace(/^[^&]*/, '') });
  await copy.shows({ city: 'Oslo', greeting: 'hello' });
  await copy.page.close();

  await press('Vary size');
  const cells = () =>
    Promise.all(
      [0, 1].map(async (at) => JSON.parse(await frameOfCell(story, at).getByTestId('props').textContent())),
    );
  await expect.poll(cells).toMatchObject([
    { size: 's', city: 'Oslo' },
    { size: 'l', city: 'Oslo' },
  ]);
  await frameOfCell(story, 1).getByTestId('props').click();
  await expect.poll(cells).toMatchObject([{ count: 2 }, { count: 3 }]);
  await press('Vary size');
  await expect.poll(() => story.getByTestId('props').count()).toBe(1);
  await press('Find failures');
  await says(/tags = \[\]\s+TypeError[^]*Tried 60 sets/);
  expect(errors).toEqual([]);
  return opened;
}

test.each(hasAll ? Object.keys(RENDERERS) : ['web-components'])('the panel works with %s', async (name) => {
  const renderer = RENDERERS[name];
  const { packages, files, canonical } = renderer;
  const framework = `@storybook/${name}-vite`;
  const { root, read, write, remove } = await installProject(
    { storybook: '11', [framework]: '11', vite: '8', typescript: '5.9', ...packages },
    {
      ...files,
      '.storybook/main.ts': mainFile([ADDON], framework),
      '.storybook/preview.ts': 'export default {};',
    },
  );
  onTestFinished(remove);
  // npm has installed it for Storybook's own icons.
  write({ 'node_modules/react': null });
  await mustRun(`node --input-type=module -e "import '${ADDON}'; import '${ADDON}/generate'"`, root);

  const dev = await startStorybook(root);
  onTestFinished(dev.stop);
  const rows = PARTS[name] && (await controlsOf(open, dev.url));
  await PARTS[name]?.(open, dev.url);
  const { page, control, press, says, inPreview } = await usesThePanel(dev.url, renderer);
  await press('Save to story file');
  await says('Saved to src/Card.stories.ts');
  expect(read('src/Card.stories.ts')).toMatch(/city: 'Oslo'.*pay: \{ by: 'card', number: '' \}/);
  await expect
    .poll(() => inPreview(() => window.__STORYBOOK_PREVIEW__.currentRender?.story?.initialArgs.pay.by))
    .toBe('card');
  write({ 'src/Card.stories.ts': files['src/Card.stories.ts'].replace('lines: number', 'pages: number') });
  await control('note.pages').waitFor();
  await page.close();
  if (files['src/Native.stories.svelte']) {
    const native = await open('native--basic', { url: dev.url });
    await native.control('size').selectOption('l');
    await native.shows({ size: 'l' });
    // Storybook sets `disableSaveFromUI` on them.
    expect(await native.control('Save edits').count()).toBe(0);
    await native.page.close();
  }
  expect(dev.output()).not.toContain('uniform-props:');
  dev.stop();
  if (rows) {
    write({ '.storybook/main.ts': mainFile([], framework) });
    write({ 'src/Card.stories.ts': null });
    const plain = await startStorybook(root);
    onTestFinished(plain.stop);
    const given = await controlsOf(open, plain.url);
    plain.stop();
    write({ 'src/Card.stories.ts': files['src/Card.stories.ts'] });
    expect(rows).toEqual(expect.arrayContaining(given));
    expect(new Map(rows).size).toBe(rows.length);
  }
  if (!hasAll) return;

  await mustRun(
    'npm install -D --prefer-offline --ignore-scripts --no-audit @storybook/addon-docs@11 @storybook/test-runner@0.26',
    root,
  );
  const { 'vitest.config.mjs': _, ...configs } = runnerConfigs('5');
  write({
    ...configs,
    '.storybook/main.ts': mainFile([ADDON, '@storybook/addon-docs'], framework),
  });
  await mustRun('storybook build --quiet', root);
  const built = await serve(path.join(root, 'storybook-static'));
  onTestFinished(built.stop);
  const { story, select } = await usesThePanel(built.url, renderer);
  await mustRun(`test-storybook --index-json --url ${built.url}`, root);
  expect(storedSnapshots(root).join()).toMatch(/story card--basic[^]*city: "Bergen"/);
  if (!canonical) return;
  expect(storedSnapshots(root).join()).toContain(`component ${canonical}`);
  await select('card--docs');
  await expect
    .poll(() => story.locator('.docblock-argstable').innerText(), { timeout: 60_000 })
    .toMatch(/\{ city: string \}|User[^]*How large/);
});
