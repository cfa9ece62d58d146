import path from 'node:path';
import type { Plugin } from 'vite';
import { toPosix } from '../extract/project/paths.ts';

/** With CSF factories Storybook loads no addon's preview by itself, so the user's preview is given ours. */
export function factoriesPlugin(configDir: string, installer: string): Plugin {
  const previewFile = toPosix(path.resolve(configDir, 'preview'));
  return {
    name: 'uniform-props:factories',
    enforce: 'post',
    transform(code, id) {
      if (toPosix(id).replace(/\.[cm]?[jt]sx?(?:\?[vt]=\w+)?$/, '') !== previewFile) return null;
      const appended = [
        `import * as __uniformPropsPreview from ${JSON.stringify(`./${path.basename(id).replace(/\?.*/, '')}`)};`,
        `import { joinPreview as __uniformPropsJoin } from ${JSON.stringify(toPosix(installer))};`,
        '__uniformPropsJoin(__uniformPropsPreview);',
      ];
      return { code: `${code}\n;${appended.join('\n')}\n`, map: null };
    },
    onLog: (_, { code, ids }) => !(code === 'CIRCULAR_DEPENDENCY' && new Set(ids).size === 1),
  };
}
