import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BENCH } from './libraries.mjs';

/** Writes two Storybook configs into a project, alike but for the addon. Storybook itself comes from the repository. */
export function writeConfigs(root, { stories, preview = 'export default {};', alias = {} }) {
  for (const side of ['with', 'without']) {
    const addons =
      side === 'with' ? ['preset.js', 'manager.js'].map((name) => path.join(BENCH, '..', name)) : [];
    const annotations = side === 'with' ? [path.join(BENCH, '../preview.js')] : [];
    const main = `export default {
      framework: '@storybook/react-vite',
      stories: [${JSON.stringify(`../${stories}`)}],
      addons: ${JSON.stringify(addons.slice(0, 1))},
      managerEntries: ${JSON.stringify(addons.slice(1))},
      previewAnnotations: (entries = []) => [...entries, ...${JSON.stringify(annotations)}],
      core: { disableWhatsNewNotifications: true },
      viteFinal: (config) => ({ ...config, resolve: { ...config.resolve, dedupe: ['react', 'react-dom'], alias: { ...config.resolve?.alias, ...${JSON.stringify(alias)} } } }),
    };`;
    mkdirSync(path.join(root, `.${side}`), { recursive: true });
    writeFileSync(path.join(root, `.${side}/main.js`), main);
    writeFileSync(path.join(root, `.${side}/preview.js`), preview);
  }
}

export const PANEL = 'storybook-addon-uniform-props/panel';
