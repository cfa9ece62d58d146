import { existsSync } from 'node:fs';
import path from 'node:path';
import { toPosix } from '../extract/project/paths.ts';

export interface Alias {
  find: string | RegExp;
  replacement: string;
}

/** The aliases that lead into the project. A regular expression counts where it only names a prefix. */
export function projectAliases(aliases: readonly Alias[], root: string): Record<string, string> {
  const entries = aliases.flatMap(({ find, replacement }) => {
    const prefix =
      typeof find === 'string'
        ? find
        : /^\^((?:[\w@~#-]|\\[/.$])+?)(?:\\\/)?(?:\(\.[*+]\))?\$?$/
            .exec(find.source)?.[1]
            ?.replaceAll('\\', '');
    const written = toPosix(replacement).replace(/\/?\$1$/, '');
    if (
      !prefix ||
      written.includes('/node_modules/') ||
      !(path.isAbsolute(written) || written.startsWith('.'))
    )
      return [];
    // Vite reads `/src` from the root.
    const isFromRoot =
      !written.startsWith(root) && (written.startsWith('.') || existsSync(path.join(root, written)));
    return [[prefix, isFromRoot ? path.join(root, written) : written]];
  });
  return Object.fromEntries(entries.toReversed());
}
