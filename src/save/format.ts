import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Prettier from 'prettier';
import { endOf, Source, startOf } from '../syntax/source.ts';

/**
 * What a save has written, as the project's own Prettier would have it. In a file that it would change
 * elsewhere too, only the edited statements are formatted. Without a Prettier that works, the text is as it was.
 */
export async function formatted(before: Source, after: Source): Promise<string> {
  try {
    const { file, newline } = after;
    const loaded = await import(pathToFileURL(createRequire(file).resolve('prettier')).href);
    const prettier = (loaded.default ?? loaded) as typeof Prettier;
    const configFile = await prettier.resolveConfigFile(file);
    const ignorePath = path.join(configFile ? path.dirname(configFile) : '.', '.prettierignore');
    if ((await prettier.getFileInfo(file, { ignorePath })).ignored) return after.text;
    const config = await prettier.resolveConfig(file, { editorconfig: true, useCache: false });
    // Git may have changed the file's line ends.
    const options = { ...config, filepath: file, endOfLine: newline === '\n' ? 'lf' : 'crlf' } as const;
    if ((await prettier.format(before.text, options)) === before.text)
      return await prettier.format(after.text, options);
    // Storybook installs Prettier in projects that do not use it too.
    if (!configFile) return after.text;
    const unchanged = new Set(before.program.body.map((statement) => before.of(statement)));
    let { text } = after;
    for (const statement of after.program.body.toReversed()) {
      // A plugin would take an import on its own for an unused one.
      if (statement.type === 'ImportDeclaration' || unchanged.has(after.of(statement))) continue;
      const code = await prettier.format(after.of(statement), options);
      text = text.slice(0, startOf(statement)) + code.trimEnd() + text.slice(endOf(statement));
    }
    return text;
  } catch {
    return after.text;
  }
}
