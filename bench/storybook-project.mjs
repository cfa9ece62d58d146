import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { SEARCH_KEY } from '../src/channel/messages.ts';
import { BENCH } from './libraries.mjs';

/** Writes Storybook configs into a project, alike but for the addon and its elements. Storybook itself comes from the repository. */
export function writeConfigs(root, { stories, preview = 'export default {};', alias = {} }) {
  const [preset, manager, annotations] = ['preset.js', 'manager.js', 'preview.js'].map((name) =>
    path.join(BENCH, '..', name),
  );
  const SIDES = {
    with: preset,
    without: undefined,
    'no-elements': { name: preset, options: { elements: false } },
  };
  for (const [side, addon] of Object.entries(SIDES)) {
    const listed = (entry) => JSON.stringify(addon ? [entry] : []);
    const main = `export default {
      framework: '@storybook/react-vite',
      stories: [${JSON.stringify(`../${stories}`)}],
      addons: ${listed(addon)},
      managerEntries: ${listed(manager)},
      previewAnnotations: (entries = []) => [...entries, ...${listed(annotations)}],
      core: { disableWhatsNewNotifications: true },
      viteFinal: (config) => ({ ...config, resolve: { ...config.resolve, dedupe: ['react', 'react-dom'], alias: { ...config.resolve?.alias, ...${JSON.stringify(alias)} } } }),
    };`;
    mkdirSync(path.join(root, `.${side}`), { recursive: true });
    writeFileSync(path.join(root, `.${side}/main.js`), main);
    writeFileSync(path.join(root, `.${side}/preview.js`), preview);
  }
}

export const PANEL = 'storybook-addon-uniform-props/panel';

/** The report of a search on the story that a preview's page shows, as the test runners ask for it. */
export const searchOnScreen = (page, id) =>
  page.evaluate(
    ([key, storyId]) => document.querySelector('#storybook-root')[key](storyId),
    [SEARCH_KEY, id],
  );

/** Waits until the story shows a text. A locator would soon ask only twice a second, which hides what is measured. */
export const untilShown = (page, text) =>
  page.waitForFunction(
    (wanted) =>
      document
        .querySelector('#storybook-preview-iframe')
        ?.contentDocument?.querySelector('#storybook-root')
        ?.textContent.includes(wanted),
    text,
    { polling: 10, timeout: 120_000 },
  );
