import { createRequire } from 'node:module';
import path from 'node:path';
import type { FileResult } from '../extract/draft/components.ts';
import { Extractor } from '../extract/extractor.ts';
import type { Settings } from '../extract/options.ts';
import { isSourceFile, isTestFile } from '../extract/project/files.ts';
import {
  installedFolder,
  isFile,
  isStoryFile,
  projectPath,
  resolveRelative,
  toPosix,
} from '../extract/project/paths.ts';
import { readText } from '../extract/project/text.ts';
import { printWarning } from '../extract/project/warnings.ts';
import { attachingCode } from './attach.ts';
import { namesOutsideComponent, relativeImports } from './story-components.ts';

const MAY_EXPORT_COMPONENT =
  /\bexport\s*(?:default\b|[{*=]|(?:[a-z]+\s+){1,2}(?:[{\p{Lu}]|\w*Context\b|\w+[^;\n]*,\s*\p{Lu}))|\bexports\b/u;

/** A linked copy of the addon lies outside `node_modules`, and would be read as the user's source. */
const OWN_BUILD = toPosix(
  path.join(createRequire(import.meta.url).resolve('storybook-addon-uniform-props/package.json'), '../dist/'),
);

export type Resolve = (specifier: string) => Promise<string | undefined>;

/** What the pass does in any bundler: decide on a module, read it, and say what to append. */
export class Pass {
  readonly extractor: Extractor;
  readonly #warn: (message: string) => void;
  readonly #said = new Set<string>();

  constructor(settings: Settings, warn: (message: string) => void) {
    this.extractor = new Extractor(settings);
    this.#warn = warn;
  }

  /** The file behind a module id, if the pass is to read it. */
  fileOf(id: string): string | undefined {
    const file = toPosix(id.replace(/\?[vt]=\w+$/, ''));
    if (!isSourceFile(file) || file.startsWith(OWN_BUILD) || /[\0?]|\/\.storybook\//.test(file))
      return undefined;
    const { filter, settings } = this.extractor;
    const isInstalled = projectPath(settings.root, file).startsWith('node_modules/');
    if (isStoryFile(file)) return filter.isExcluded(file) || !isFile(file) ? undefined : file;
    if (isInstalled && !settings.include.some((glob) => glob.includes('node_modules'))) return undefined;
    return filter.isIncluded(file) && !isTestFile(projectPath(settings.root, file)) && isFile(file)
      ? file
      : undefined;
  }

  /** False where the file's text shows that the compiler need not be asked. */
  async mayHaveComponents(file: string, resolve: Resolve): Promise<boolean> {
    const text = readText(file);
    const isReached = async (specifier: string): Promise<boolean> =>
      this.fileOf((await resolve(specifier)) ?? '') !== undefined;
    return isStoryFile(file) ? namesOutsideComponent(text, isReached) : MAY_EXPORT_COMPONENT.test(text);
  }

  /** Reads a file, and says each of its warnings once. */
  async read(file: string): Promise<FileResult> {
    const result = await this.extractor.read(file);
    for (const message of result.warnings.map(printWarning)) {
      if (!this.#said.has(message)) this.#warn(message);
      this.#said.add(message);
    }
    return result;
  }

  /** Starts the compiler on what story files import by a relative path. */
  prepareBeside(stories: string[]): void {
    const imported = stories.flatMap((story) =>
      relativeImports(readText(story)).map((specifier) => resolveRelative(specifier, path.dirname(story))),
    );
    this.extractor.prepare(
      [...new Set(imported.flatMap((file) => this.fileOf(file ?? '') ?? []))].filter(
        (file) => !isStoryFile(file),
      ),
    );
  }

  codeFor(file: string, result: FileResult | undefined, isLive = false): string {
    return result?.components.length
      ? attachingCode(file, result, { ...this.extractor.settings, isLive })
      : '';
  }

  /** The project's files that a change to must rebuild this one, although it may import only their types. */
  dependenciesOf(files: Iterable<string>): string[] {
    return [...this.extractor.graph.closureOf(files)].filter(
      (file) => !installedFolder(file) && isFile(file),
    );
  }
}
