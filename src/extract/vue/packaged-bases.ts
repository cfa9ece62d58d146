import path from 'node:path';
import { withoutEnding } from '../../syntax/endings.ts';
import { installedFile, type Split, type Splitter } from '../checker/single-files.ts';
import { declarationsBeside, installedFolder, isFile } from '../project/paths.ts';
import { readText } from '../project/text.ts';

const BASES = /\bextends['"]?\s*:\s*([\w$]+)|\bmixins['"]?\s*:\s*\[([^\]]*)\]/g;
const DEFAULT_IMPORT = /(\bimport\s+([\w$]+)\s+from\s*)(['"])([^.'"][^'"]*)\3/g;
const EXPORTS_DEFAULT = /\bexport\s+default\b|\bas\s+default\b|\{\s*default\s*\}/;

/** Whether the declarations of a package's script say what it exports by default. Those that lie elsewhere are taken to. */
function isDeclared(script: string): boolean {
  const beside = [declarationsBeside(script), `${withoutEnding(script)}.d.ts`].find(
    (file) => file && isFile(file),
  );
  if (beside) return EXPORTS_DEFAULT.test(readText(beside));
  const manifest = path.posix.join(installedFolder(script) ?? '', 'package.json');
  return isFile(manifest) && /"typ(?:es|ings)"\s*:/.test(readText(manifest));
}

/**
 * A script whose `extends` and `mixins` lead to the code of packages that have no types for them. The
 * compiler leaves a package's JavaScript out, so that gets a stand-in too.
 */
export function withPackagedBases(file: string, script: string): Pick<Split, 'text' | 'more'> {
  const bases = [...script.matchAll(BASES)].flatMap(
    ([, base, mixins = '']) => base ?? mixins.split(',').map((name) => name.trim()),
  );
  const more = new Map<string, Splitter>();
  const text = script.replace(
    DEFAULT_IMPORT,
    (whole, head: string, local: string, _: string, specifier: string) => {
      const target = bases.includes(local) ? installedFile(specifier, file) : undefined;
      if (
        !target ||
        !/\.m?js$/.test(target) ||
        !installedFolder(target) ||
        isDeclared(target) ||
        !EXPORTS_DEFAULT.test(readText(target))
      )
        return whole;
      // A build declares its constants by `var`.
      more.set(target, (base) => ({
        ending: 'ts',
        ...withPackagedBases(base, readText(base).replace(/^var /gm, 'const ')),
      }));
      return head + JSON.stringify(`${target}.ts`);
    },
  );
  return { text, more };
}
