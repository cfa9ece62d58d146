import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import {
  builtinHandlers,
  defaultHandlers,
  ERROR_CODES,
  makeFsImporter,
  parse,
  type FileState,
  type NodePath,
} from 'react-docgen';
import { isCode, isSourceFile, isTyped } from '../../syntax/endings.ts';
import { failedReading, type EngineFactory, type Forward, type Reading } from '../draft/engine.ts';
import { gapsOf } from '../draft/gaps.ts';
import { placesToAppear } from '../project/misses.ts';
import { installedFolder, projectPath } from '../project/paths.ts';
import { aliasedPaths, pathsConfigOf, resolveImport, type PathsConfig } from '../project/resolve-import.ts';
import { readText } from '../project/text.ts';
import { firstLineOf, type Warning } from '../project/warnings.ts';
import { draftOf } from './draft.ts';
import { findExports, ownName, unwrapComponent, type ComponentExport } from './exports.ts';
import { children } from './values.ts';

const { codeTypeHandler, componentMethodsHandler, componentMethodsJsDocHandler } = builtinHandlers;

/** Reads PropTypes, Flow and `createReactClass`. */
export const createReactDocgenEngine: EngineFactory = (settings, graph) => {
  const { root, handlers, resolver } = settings;
  const configs = new Map<string, PathsConfig>();
  const parseCache = new Map<string, FileState>();
  const resolveCache = new Map<string, string | null>();
  // Parsing is synchronous, so one file is being read at a time.
  let current: { file: string; state?: FileState; config: PathsConfig; warnings: Warning[] };

  const syntaxWarning = (file: string, error: unknown): Warning => ({
    file: projectPath(root, file),
    line: (error as { loc?: { line: number } }).loc?.line,
    message: `Syntax error: ${firstLineOf(error).replace(/^.*?\.\w+: | \(\d+:\d+\):?$/g, '')}`,
  });

  /** Installed packages are not followed, so one that is built afterwards changes nothing. */
  function noteMiss(specifier: string, folder: string): void {
    const places = placesToAppear(
      specifier,
      folder,
      aliasedPaths(specifier, folder, current.config, settings),
    );
    graph.add(
      current.file,
      places.filter(
        (place) => !place.endsWith('/') || !existsSync(place) || !installedFolder(realpathSync(place)),
      ),
    );
  }

  /** Parses here, not in react-docgen, so that a UTF-16 file is read and a broken one loses only itself. */
  function lookUp(specifier: string, folder: string): string {
    const target = resolveImport(specifier, folder, current.config, settings);
    if (target && isSourceFile(target) && current.state) {
      graph.add(current.file, [target]);
      try {
        if (!parseCache.has(target)) parseCache.set(target, current.state.parse(readText(target), target));
        return target;
      } catch (error) {
        current.warnings.push(syntaxWarning(target, error));
      }
    }
    if (!target) noteMiss(specifier, folder);
    throw Object.assign(new Error(`Cannot find "${specifier}".`), { code: 'MODULE_NOT_FOUND' });
  }
  const importer = settings.importer ?? makeFsImporter(lookUp, { parseCache, resolveCache });

  function resolve(state: FileState, forwards: Forward[]): ComponentExport[] {
    const { file, config, warnings } = Object.assign(current, { state });
    const { found, reexports } = findExports(state);
    const locate = (specifier: string): string | undefined =>
      resolveImport(specifier, path.dirname(file), config, settings);
    for (const statement of children(state.path, 'body')) {
      const { source, specifiers } = statement.node as { source?: { value: string }; specifiers?: unknown[] };
      const name = source?.value.replace(/\?.*/, '') ?? '';
      const isOwnCode =
        name.startsWith('.') && (isCode(name) || !path.extname(name)) && specifiers?.length !== 0;
      if (!source || !isOwnCode || settings.importer || locate(source.value)) continue;
      warnings.push({
        file: projectPath(root, file),
        line: statement.node.loc?.start.line,
        message: `Cannot find "${source.value}".`,
      });
    }
    for (const { exportName, specifier, importedName } of reexports) {
      const target = locate(specifier);
      if (target && isSourceFile(target)) forwards.push({ exportName, file: target, importedName });
      else noteMiss(specifier, path.dirname(file));
    }
    if (!resolver) return found;
    const chosen: NodePath[] = typeof resolver === 'function' ? resolver(state) : resolver.resolve(state);
    return chosen.flatMap((definition, index) => {
      const exported = found.filter(
        (entry) => entry.definition === definition || entry.trail.includes(definition),
      );
      if (exported.length > 0) return exported;
      const name = ownName(
        definition.isObjectExpression() ? (definition.parentPath as NodePath) : definition,
      );
      return [
        {
          definition,
          ...unwrapComponent(definition),
          path: [name ?? `Component${index + 1}`],
          local: name ?? 'undefined',
        },
      ];
    });
  }

  function read(file: string): Reading {
    const forwards: Forward[] = [];
    let found: ComponentExport[] = [];
    try {
      const documentations = parse(readText(file), {
        filename: file,
        importer,
        babelOptions: { babelrc: false, configFile: false, browserslistConfigFile: false },
        resolver: (state) => (found = resolve(state, forwards)).map(({ definition }) => definition) as never,
        handlers: handlers
          ? [...new Set([...defaultHandlers, ...handlers])]
          : [
              ...(isTyped(file) ? [codeTypeHandler] : []),
              componentMethodsHandler,
              componentMethodsJsDocHandler,
            ],
      });
      const drafts = found.map((entry, index) =>
        draftOf(entry, documentations[index] ?? {}, current.state?.opts.filename ?? file, root),
      );
      return {
        drafts,
        forwards,
        warnings: [...current.warnings, ...gapsOf(drafts, projectPath(root, file)).truncated],
      };
    } catch (error) {
      const { code } = error as { code?: string };
      if (code === ERROR_CODES.MISSING_DEFINITION)
        return { drafts: [], forwards, warnings: current.warnings };
      if (code === 'BABEL_PARSE_ERROR') return failedReading(syntaxWarning(file, error), 'syntax');
      throw error;
    }
  }

  return {
    async read(file) {
      const config = await pathsConfigOf(file, settings, configs);
      current = { file, config, warnings: [] };
      resolveCache.clear();
      return read(file);
    },
    invalidate({ file }) {
      parseCache.delete(file);
      configs.clear();
      return false;
    },
  };
};
