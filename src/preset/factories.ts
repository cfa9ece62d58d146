import path from 'node:path';
import { toPosix } from '../extract/project/paths.ts';
import { isModule } from '../plugin/attach.ts';
import { OWN_BUILD } from '../plugin/own-files.ts';
import { withoutEnding } from '../syntax/endings.ts';
import { docgenAnnotations } from './docgen.ts';
import { annotationsFile } from './framework.ts';
import type { StorybookOptions } from './project.ts';

export interface PreviewJoiner {
  codeFor(id: string, code: string): string;
}

/** With CSF factories Storybook loads no addon's preview by itself, so the user's preview is given ours. */
export async function previewJoiner(storybook: StorybookOptions): Promise<PreviewJoiner> {
  const previewFile = toPosix(path.resolve(storybook.configDir, 'preview'));
  const further = [await annotationsFile(storybook), ...(await docgenAnnotations(storybook))];
  const takes = (id: string): boolean =>
    withoutEnding(toPosix(id).replace(/\?[vt]=\w+$/, '')) === previewFile;
  return {
    codeFor(id, code) {
      if (!takes(id) || !isModule(code)) return '';
      const modules = [
        `${OWN_BUILD}preview/factories.js`,
        `./${path.basename(id).replace(/\?.*/, '')}`,
        ...further,
      ];
      const [ours, ...given] = modules.map((_, index) => `__uniformProps${index}`);
      const imports = modules.map(
        (name, index) => `import * as __uniformProps${index} from ${JSON.stringify(name)};\n`,
      );
      return `\n;${imports.join('')}${ours}.joinPreview(${given.join(', ')});\n`;
    },
  };
}
