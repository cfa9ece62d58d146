import { existsSync, readdirSync } from 'node:fs';
import { isCode, isDeclarationFile, isScript } from '../../syntax/endings.ts';
import { descendants, endOf, Source, startOf } from '../../syntax/source.ts';
import { foldersAbove, isFile } from './paths.ts';
import { readText, withoutType } from './text.ts';

/** An import for its augmentations alone: `import type {} from 'kit/theme'`, `import 'kit/augmentation'`. */
const FOR_TYPES =
  /^import\s+(?:type\s*\{\s*\}\s*from\b|['"][^'"]*(?:augment|typings?\b|types\b|css-prop)[^'"]*['"])/im;
const BRINGS_MORE = /^import\s*['"]|^\/\/\/\s*<reference\b/m;

const TYPEDEF = /@(?:typedef|callback)\b/;

/** Whether a file changes types without being imported: an augmentation, what brings one in, or a script. */
export function declaresGlobals(file: string, read: (file: string) => string = readText): boolean {
  if (!isCode(file)) return false;
  try {
    const text = read(file);
    if (isScript(file)) return globalsOf(text, file).length > 0;
    if (/\bdeclare\s+(?:global\b|module\s+['"])|\bexport as namespace\b/.test(text) || FOR_TYPES.test(text))
      return true;
    if (isDeclarationFile(file)) return BRINGS_MORE.test(text) || !isModule(text, file);
    return /\b(?:interface|type|enum)\s/.test(text) && !isModule(text, file);
  } catch {
    return false;
  }
}

const TEXT_OR_COMMENT = String.raw`\/\/.*|\/\*[^]*?\*\/|(["'\`])(?:\\.|(?!\1).)*\1`;
const FLAT_TEMPLATE = String.raw`\x60(?:[^\x60\\$]|\\[^]|\$(?!\{)|\$\{[^{}\x60'"/]*\})*\x60`;
/** A slash matters only if a regular expression could hide a token on its line. */
const TELLING_SLASH = String.raw`\/(?=.*(?:[{}'"\x60*]|port\b))`;
const MODULE_TOKEN = new RegExp(
  String.raw`${FLAT_TEMPLATE}|\x60|${TEXT_OR_COMMENT}|${TELLING_SLASH}|[{}<]|\b(?:export\b|import\b(?!\s*[(.]))`,
  'g',
);
const DECLARATION_TOKEN = new RegExp(
  String.raw`${TEXT_OR_COMMENT}|[{}]|\bglobal\s*\{|\bmodule\s+['"]([^'"]+)['"]|\b(?:interface|namespace|module|type|class|enum|function|var|let|const)\s+(?!enum\b)(\w+)`,
  'g',
);
/** What may begin a regular expression, a template or JSX. */
const MAY_BEGIN_LITERAL = /^[/<`]$/;

/**
 * A file in which every brace and quote is syntax, so that its tokens can be counted. A declaration
 * file is one as it is, which spares parsing thousands. In any other the parser finds what is not.
 */
function withoutLiterals(text: string, file: string): string {
  const source = isDeclarationFile(file) ? undefined : Source.orNothing(text, file);
  const literals = (source ? descendants(source.program) : [])
    .filter(
      ({ type }) =>
        type === 'RegExpLiteral' ||
        type === 'JSXElement' ||
        type === 'JSXFragment' ||
        type === 'TemplateLiteral',
    )
    .toSorted((left, right) => startOf(left) - startOf(right));
  let kept = '';
  let end = 0;
  for (const node of literals) {
    if (startOf(node) >= end) kept += `${text.slice(end, startOf(node))}0`;
    end = Math.max(end, endOf(node));
  }
  return kept + text.slice(end);
}

/** Whether a text has an `import` or an `export` outside all braces, and not only inside a namespace. */
function isModule(text: string, file: string, isPlain = isDeclarationFile(file)): boolean {
  let depth = 0;
  for (const [token] of text.matchAll(MODULE_TOKEN)) {
    // Most files tell before their first literal, and need no parser.
    if (!isPlain && MAY_BEGIN_LITERAL.test(token) && !(token === '<' && /\.[cm]?ts$/.test(file)))
      return isModule(withoutLiterals(text, file), file, true);
    depth += Number(token === '{') - Number(token === '}');
    if (depth <= 0 && (token === 'import' || token === 'export')) return true;
  }
  return false;
}

/** The types that a JavaScript file declares in comments. They are global unless it is a module of either kind. */
function typedefsOf(text: string, file: string): Global[] {
  if (
    !TYPEDEF.test(text) ||
    isModule(text, file) ||
    /\b(?:module\.exports|exports\.\w+\s*=|require\s*\()/.test(text)
  )
    return [];
  return text
    .split(TYPEDEF)
    .slice(1)
    .flatMap((after) => /^[\w$]+/.exec(withoutType(after.trimStart()).replace(/^[\s*]+/, '')) ?? [])
    .map((name) => ({ mention: String.raw`\b${name.replaceAll('$', '\\$')}\b` }));
}

export interface Global {
  /** How code mentions it, as the source of a regular expression. */
  mention: string;
  /** Set for an interface, which may only add to one that exists. */
  interfaceName?: string;
}

/** What a text declares for every file. */
export function globalsOf(text: string, file: string): Global[] {
  if (isScript(file)) return typedefsOf(text, file);
  const isAllGlobal = !isModule(text, file);
  const umd = text.includes('as namespace') ? /^export as namespace (\w+)/m.exec(text)?.[1] : undefined;
  const globals: Global[] = umd ? [{ mention: String.raw`\b${umd}\.[A-Z]` }] : [];
  if (!isAllGlobal && !/\bglobal\s*\{/.test(text)) return globals;
  const isGlobal = [isAllGlobal];
  for (const [token, , module, name] of withoutLiterals(text, file).matchAll(DECLARATION_TOKEN)) {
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
export function augmentedModules(text: string, file: string): string[] {
  const names = [...text.matchAll(/declare(?<=(?:^|[;}])\s*declare)\s+module\s+['"]([^'"*]+)['"]/gm)].map(
    ([, name = '']) => name,
  );
  return names.length > 0 && isModule(text, file) ? names : [];
}

/**
 * The tsconfig's `types`, with installed `@types` packages that add to another module's. Without the
 * option all of those are meant. In a project with JSX, so is a framework's companion, as `x-dom` is of
 * `x`: nearly always some file imports it, and the others would need a second program to be without it.
 */
export function typesToLoad(
  folder: string,
  { types: written, typeRoots }: { types?: readonly string[]; typeRoots?: readonly string[] },
  mayHaveJsx: boolean,
): string[] {
  const roots =
    typeRoots ?? [...foldersAbove(`${folder}/file`)].map((above) => `${above}/node_modules/@types`);
  const isMeant = (root: string, name: string): boolean => {
    const file = `${root}/${name}/index.d.ts`;
    if ((written && !(mayHaveJsx && name.includes('-'))) || !isFile(file)) return false;
    return augmentedModules(readText(file), file).some((target) => !written || name.startsWith(`${target}-`));
  };
  const names = roots
    .filter(existsSync)
    .flatMap((root) => readdirSync(root).filter((name) => isMeant(root, name)));
  return [...new Set([...(written ?? []), ...names.toSorted()])];
}
