import { availableParallelism } from 'node:os';
import path from 'node:path';
import type { FileResult } from '../extract/draft/components.ts';
import { Extractor } from '../extract/extractor.ts';
import type { Settings } from '../extract/options.ts';
import { isTestFile } from '../extract/project/files.ts';
import type { FileChange } from '../extract/project/graph.ts';
import {
  fileBehind,
  installedFolder,
  isFile,
  projectPath,
  resolveRelative,
  toPosix,
} from '../extract/project/paths.ts';
import type { PathsConfig } from '../extract/project/resolve-import.ts';
import { isStoryFile, storySource } from '../extract/project/story-files.ts';
import { readText } from '../extract/project/text.ts';
import { printWarning } from '../extract/project/warnings.ts';
import { FRAMEWORKS } from '../frameworks/index.ts';
import { getMeta } from '../reference/meta.ts';
import { isSingleFileComponent, isSourceFile } from '../syntax/endings.ts';
import { possibleSpecifiers } from '../syntax/imports.ts';
import { shownSubjects } from '../syntax/shown.ts';
import { storyDataOf } from '../syntax/story-data.ts';
import { typedStoriesOf } from '../syntax/story-types.ts';
import { namedElements, namedSubjects } from '../syntax/subjects.ts';
import { onDemand } from '../values/on-demand.ts';
import { attachingCode, isModule, standInCode } from './attach.ts';
import type { TransformResult } from './elements.ts';
import { isOwnFile } from './own-files.ts';
import { Stamps } from './stamps.ts';

const loadResolving = onDemand(() => import('../extract/project/resolve-import.ts'));
const loadElements = onDemand(() => import('./elements.ts'));

const MAY_EXPORT_COMPONENT =
  /\bexport\s*(?:default\b|[{*=]|(?:[a-z]+\s+){1,2}(?:[{\p{Lu}]|\w*Context\b|\w+[^;\n]*,\s*\p{Lu}))|\bexports\b/u;

/** One for the dev server, and one for the browser. */
const BUSY_CORES = 2;

export type Resolve = (specifier: string) => Promise<string | undefined>;

/** Where a module is going. */
export interface Destination {
  /** Its compiled code, from a bundler that may have made it CommonJS. */
  code?: string;
  /** A dev server answers the page's questions. */
  isLive?: boolean;
  /** That server also sends updates, through `import.meta.hot`. */
  hasHot?: boolean;
  /** There is a panel to say that types are being read, or why they are not. */
  hasPanel?: boolean;
  /** It is a part of a built Storybook, beside the files of `assetsOf`. */
  isPublished?: boolean;
}

/** What the pass does in any bundler: decide on a module, read it, and say what to append. */
export class Pass {
  readonly extractor: Extractor;
  /** The files that have gone through it. */
  readonly files = new Set<string>();
  /** The story files whose elements can be edited. */
  readonly filesWithElements = new Set<string>();
  /** They hear of the files that a change has outdated. */
  readonly listeners = new Set<(outdated: string[]) => void>();
  readonly warn: (message: string) => void;
  /** Settles once some file has been read for someone who asked. */
  readonly #firstRead: Promise<void>;
  #onRead?: () => void;
  readonly #said = new Set<string>();
  readonly #stamps?: Stamps;
  readonly #configs = new Map<string, PathsConfig>();

  /** `findsChanges` is for a bundler that calls `catchUp`, where another would call `invalidate`. */
  constructor(settings: Settings, warn: (message: string) => void, { findsChanges = false } = {}) {
    this.extractor = new Extractor(settings);
    this.warn = warn;
    this.#firstRead = new Promise((resolve) => (this.#onRead = resolve));
    if (findsChanges) this.#stamps = new Stamps();
  }

  /** The file behind a module id, if the pass is to read it. */
  fileOf(id: string): string | undefined {
    const file = toPosix(id.replace(/\?[vt]=\w+$/, ''));

    if (!isSourceFile(file) || isOwnFile(file) || /[\0?]|\/\.storybook\//.test(file)) return undefined;
    const { filter, settings } = this.extractor;
    const isInstalled = projectPath(settings.root, file).startsWith('node_modules/');
    if (isStoryFile(file)) return filter.isExcluded(file) || !isFile(file) ? undefined : file;
    if (isInstalled && !settings.include.some((glob) => glob.includes('node_modules'))) return undefined;
    return filter.isIncluded(file) && !isTestFile(projectPath(settings.root, file)) && isFile(file)
      ? file
      : undefined;
  }

  /** A file that has gone through the pass, by its name in the project. */
  fileNamed(name: string | null | undefined): string | undefined {
    const { root } = this.extractor.settings;
    return [...this.files, ...this.filesWithElements].find((file) => projectPath(root, file) === name);
  }

  /** False where the file's text shows that the compiler need not be asked. */
  async mayHaveComponents(
    file: string,
    {
      resolve = (specifier) => this.resolve(specifier, file),
      isPublished,
    }: { resolve?: Resolve; isPublished?: boolean } = {},
  ): Promise<boolean> {
    if (!isStoryFile(file))
      return (
        isSingleFileComponent(file) || MAY_EXPORT_COMPONENT.test(readText(file)) || this.mayRegister(file)
      );
    // Loading a story into the compiler loads Storybook's types too, so it is done only for what no other module gives.
    const source = storySource(file);
    if (!source) return false;
    if (typedStoriesOf(source).length > 0 || this.mayRegister(file)) return true;
    if (storyDataOf(source, this.extractor.settings.dataPaths).length > 0) return true;
    for (const tag of namedElements(source)) if (!(await this.fileRegistering(tag, file))) return true;
    // A dev server reads an element's types when they are asked for.
    const wantsTags = isPublished && this.extractor.settings.elements !== false;
    for (const subject of (wantsTags ? shownSubjects : namedSubjects)(source))
      if (!subject.source || !this.fileOf((await resolve(subject.source.specifier)) ?? '')) return true;
    return false;
  }

  /** Whether a file may hold a component that its exports do not show. */
  mayRegister(file: string): boolean {
    const text = readText(file);
    return FRAMEWORKS.some(({ registers }) => registers?.test(text));
  }

  /** The project's file that registers a custom element, among those that a story file leads to. */
  async fileRegistering(tag: string, story: string): Promise<string | undefined> {
    const reached = new Set([story]);
    for (const file of reached) {
      const text = readText(file);
      if (file !== story && text.includes(tag) && this.mayRegister(file)) {
        const { components } = await this.read(file);
        if (components.some(({ reference }) => getMeta(reference.context, 'tag') === tag)) return file;
      }
      for (const specifier of possibleSpecifiers(text)) {
        const next = this.fileOf((await this.resolve(specifier, file)) ?? '');
        if (next) reached.add(next);
      }
    }
    return undefined;
  }

  /** A story file's own text, made ready for edits of its elements. Nothing where it is to stay as it is. */
  async withElements(id: string, code: string): Promise<TransformResult | undefined> {
    const { root, elements } = this.extractor.settings;
    const file = elements === false ? undefined : this.fileOf(id);
    if (!file || !isStoryFile(file) || !/\/\s*>|<\//.test(code)) return undefined;
    const changed = (await loadElements()).withEditableElements(code, file, projectPath(root, file));
    if (changed) this.filesWithElements.add(file);
    return changed;
  }

  /** The project's file that an import leads to, by its tsconfig and the bundler's aliases. */
  async resolve(specifier: string, importer: string): Promise<string | undefined> {
    if (specifier.startsWith('.')) return resolveRelative(specifier, path.dirname(importer));
    const { pathsConfigOf, resolveImport } = await loadResolving();
    const { settings } = this.extractor;
    return resolveImport(
      specifier,
      path.dirname(importer),
      await pathsConfigOf(importer, settings, this.#configs),
      settings,
    );
  }

  /** Reads a file, and says each of its warnings once. */
  async read(file: string): Promise<FileResult> {
    const startedAt = Date.now();
    const result = await this.extractor.read(file);
    this.#onRead?.();
    this.#stamps?.note(this.watchedFor([file]), startedAt);
    for (const message of result.warnings.map(printWarning)) {
      if (!this.#said.has(message)) this.warn(message);
      this.#said.add(message);
    }
    return result;
  }

  /** Settles when a dev server may read types that no one has asked for. With no core to spare, that would delay the first story. */
  whenFree(): Promise<void> {
    return availableParallelism() > BUSY_CORES ? Promise.resolve() : this.#firstRead;
  }

  /** Starts the compiler on what story files import by a relative path. */
  prepareBeside(stories: string[]): void {
    const imported = stories.flatMap((story) =>
      possibleSpecifiers(readText(story))
        .filter((specifier) => specifier.startsWith('.'))
        .map((specifier) => resolveRelative(specifier, path.dirname(story))),
    );
    this.extractor.prepare(
      [...new Set(imported.flatMap((file) => this.fileOf(file ?? '') ?? []))].filter(
        (file) => !isStoryFile(file),
      ),
    );
  }

  invalidate(change: FileChange): void {
    if (change.file.endsWith('.json')) this.#configs.clear();
    const outdated = this.extractor.invalidate(change);
    if (outdated.length > 0) for (const listener of this.listeners) listener(outdated);
  }

  catchUp(): void {
    for (const change of this.#stamps?.changes() ?? []) this.invalidate(change);
  }

  /** What to append to a module's compiled code. With no result, it is still being read. */
  codeFor(file: string, result: FileResult | undefined, target: Destination = {}): string {
    const { code, isLive = false, hasHot = false, hasPanel } = target;
    const options = {
      ...this.extractor.settings,
      isLive,
      hasHot,
      isPublished: Boolean(target.isPublished),
      isCommonJs: code !== undefined && !isModule(code),
    };
    if (hasPanel && !options.isCommonJs && (!result || result.refusal))
      return standInCode(file, result?.refusal, options);
    return result?.components.length ? attachingCode(file, result, options) : '';
  }

  /** The project's files that a change to must rebuild these, although they may import only their types. */
  dependenciesOf(files: Iterable<string>): string[] {
    return this.watchedFor(files).filter(isFile);
  }

  /** The same, with those that would matter if they appeared. */
  watchedFor(files: Iterable<string>): string[] {
    return [...this.extractor.graph.closureOf(files)].filter(
      (file) => !installedFolder(file) && /\.\w+$/.test(file) && fileBehind(file) === file,
    );
  }
}
