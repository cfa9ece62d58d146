import { existsSync, readdirSync } from 'node:fs';
import { foldersAbove, isDeclarationFile, isFile } from './paths.ts';
import { readText } from './text.ts';

/** An import for its augmentations alone: `import type {} from 'kit/theme'`, `import 'kit/augmentation'`. */
const FOR_TYPES =
  /^import\s+(?:type\s*\{\s*\}\s*from\b|['"][^'"]*(?:augment|typings?\b|types\b|css-prop)[^'"]*['"])/im;
const BRINGS_MORE = /^import\s*['"]|^\/\/\/\s*<reference\b/m;

/** Whether a file changes types without being imported: an augmentation, what brings one in, or a script. */
export function declaresGlobals(file: string, read: (file: string) => string = readText): boolean {
  if (!/\.[cm]?tsx?$/.test(file)) return false;
  try {
    const text = read(file);
    if (/\bdeclare\s+(?:global\b|module\s+['"])|\bexport as namespace\b/.test(text) || FOR_TYPES.test(text))
      return true;
    if (isDeclarationFile(file)) return BRINGS_MORE.test(text) || !isModule(text);
    return /\b(?:interface|type|enum)\s/.test(text) && !isModule(text);
  } catch {
    return false;
  }
}

const TEXT_OR_COMMENT = String.raw`\/\/.*|\/\*[^]*?\*\/|(["'\`])(?:\\.|(?!\1).)*\1`;
const MODULE_TOKEN = new RegExp(String.raw`${TEXT_OR_COMMENT}|[{}]|\b(?:export\b|import\b(?!\s*[(.]))`, 'g');
const DECLARATION_TOKEN = new RegExp(
  String.raw`${TEXT_OR_COMMENT}|[{}]|\bglobal\s*\{|\bmodule\s+['"]([^'"]+)['"]|\b(?:interface|namespace|module|type|class|enum|function|var|let|const)\s+(?!enum\b)(\w+)`,
  'g',
);

/** Whether a text has an `import` or an `export` outside all braces, and not only inside a namespace. */
export function isModule(text: string): boolean {
  let depth = 0;
  for (const [token] of text.matchAll(MODULE_TOKEN)) {
    depth += Number(token === '{') - Number(token === '}');
    if (depth <= 0 && (token === 'import' || token === 'export')) return true;
  }
  return false;
}

export interface Global {
  /** How code mentions it, as the source of a regular expression. */
  mention: string;
  /** Set for an interface, which may only add to one that exists. */
  interfaceName?: string;
}

/** What a text declares for every file. */
export function globalsOf(text: string): Global[] {
  const isScript = !isModule(text);
  const umd = text.includes('as namespace') ? /^export as namespace (\w+)/m.exec(text)?.[1] : undefined;
  const globals: Global[] = umd ? [{ mention: String.raw`\b${umd}\.[A-Z]` }] : [];
  if (!isScript && !/\bglobal\s*\{/.test(text)) return globals;
  const isGlobal = [isScript];
  for (const [token, , module, name] of text.matchAll(DECLARATION_TOKEN)) {
    if (token === '}') isGlobal.pop();
    else if (/^(?:global\s*)?\{$/.test(token)) isGlobal.push(token !== '{');
    else if (isGlobal.at(-1) && name)
      globals.push({
        mention: String.raw`\b${name}\b`,
        interfaceName: token.startsWith('interface') ? name : undefined,
      });
    else if (isGlobal.at(-1) && module)
      globals.push({ mention: `['"]${module.replace(/[^\w*]/g, '\\$&').replace('*', '.*')}['"]` });
  }
  return globals;
}

/** The modules whose types a text adds to. In a script, `declare module` declares a new one. */
export function augmentedModules(text: string): string[] {
  const names = [...text.matchAll(/declare(?<=(?:^|[;}])\s*declare)\s+module\s+['"]([^'"*]+)['"]/gm)].map(
    ([, name = '']) => name,
  );
  return names.length > 0 && isModule(text) ? names : [];
}

/**
 * The tsconfig's `types`, with installed `@types` packages that add to another module's. Without the
 * option all of those are meant. A framework's companion, as `x-dom` is of `x`, always is: some file
 * of nearly every project imports it, and the others would need a second program to be without it.
 */
export function typesToLoad(
  folder: string,
  written?: readonly string[],
  typeRoots?: readonly string[],
): string[] {
  const roots =
    typeRoots ?? [...foldersAbove(`${folder}/file`)].map((above) => `${above}/node_modules/@types`);
  const isMeant = (root: string, name: string): boolean => {
    const file = `${root}/${name}/index.d.ts`;
    if ((written && !name.includes('-')) || !isFile(file)) return false;
    return augmentedModules(readText(file)).some((target) => !written || name.startsWith(`${target}-`));
  };
  const names = roots
    .filter(existsSync)
    .flatMap((root) => readdirSync(root).filter((name) => isMeant(root, name)));
  return [...new Set([...(written ?? []), ...names.toSorted()])];
}
