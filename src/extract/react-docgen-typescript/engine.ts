import { createRequire } from 'node:module';
import path from 'node:path';
import { failedReading, isHookName, type EngineFactory } from '../draft/engine.ts';
import type { Settings } from '../options.ts';
import { declarationsBeside, installedFolder, projectPath } from '../project/paths.ts';
import { pathsConfigOf, type PathsConfig } from '../project/resolve-import.ts';
import { aliasPaths } from '../project/tsconfig.ts';
import { EngineUnavailable, firstLineOf } from '../project/warnings.ts';
import { draftOf } from './draft.ts';
import type { ClassicCompiler, ClassicProgram, Parser, PeerModule } from './peer.ts';

/** The project's own copies: the parser needs TypeScript 6 or older, which this package does not have. */
function loadPeers(root: string): { docgen: PeerModule; ts: ClassicCompiler } {
  try {
    const entry = createRequire(path.join(root, 'package.json')).resolve('react-docgen-typescript');
    const requireBeside = createRequire(entry);
    const ts = requireBeside('typescript') as ClassicCompiler;
    if (Number.parseInt(ts.version, 10) > 6) throw new Error(`found TypeScript ${ts.version}`);
    return { docgen: requireBeside(entry) as PeerModule, ts };
  } catch (error) {
    throw new EngineUnavailable(
      `The react-docgen-typescript engine needs that package, and TypeScript 6 or older, in the project (${firstLineOf(error)}).`,
    );
  }
}

function compilerOptions(
  ts: ClassicCompiler,
  config: string | undefined,
  { alias }: Settings,
): Record<string, unknown> {
  const written = config
    ? ts.parseJsonConfigFileContent(
        ts.readConfigFile(config, ts.sys.readFile).config ?? {},
        ts.sys,
        path.dirname(config),
        {},
        config,
      ).options
    : {};
  const defaults = {
    jsx: ts.JsxEmit.Preserve,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.CommonJS,
    esModuleInterop: true,
    allowJs: true,
  };
  const paths = { ...aliasPaths(alias), ...(written.paths as object | undefined) };
  return {
    ...defaults,
    ...written,
    paths,
    pathsBasePath: written.pathsBasePath ?? '/',
    strictNullChecks: true,
  };
}

/** Reads one level of each type, in JavaScript alone. */
export const createFlatEngine: EngineFactory = (settings, graph) => {
  const { docgen, ts } = loadPeers(settings.root);
  const configs = new Map<string, PathsConfig>();
  const projects = new Map<
    string | undefined,
    { roots: Set<string>; options: Record<string, unknown>; parser: Parser; program?: ClassicProgram }
  >();

  return {
    async read(file) {
      const source = declarationsBeside(file) ?? file;
      const { name: config } = await pathsConfigOf(file, settings, configs);
      let project = projects.get(config);
      if (!project) {
        const options = compilerOptions(ts, config, settings);
        const parserOptions = {
          shouldExtractLiteralValuesFromEnum: true,
          ...settings.reactDocgenTypescriptOptions,
          shouldIncludeExpression: true,
          shouldIncludePropTagMap: true,
        };
        projects.set(
          config,
          (project = {
            roots: new Set(),
            options,
            parser: docgen.withCompilerOptions(options, parserOptions),
          }),
        );
      }
      project.roots.add(source);
      // Files that are asked for together join one program.
      await new Promise(setImmediate);
      if (!project.program?.getSourceFile(source)) {
        project.program = ts.createProgram([...project.roots], project.options);
        graph.add(
          config ?? settings.root,
          project.program
            .getSourceFiles()
            .map(({ fileName }) => fileName)
            .filter((name) => !installedFolder(name)),
        );
      }
      const { program, parser } = project;
      graph.add(file, [config ?? settings.root]);

      const sourceFile = program.getSourceFile(source);
      const [fault] = program.getSyntacticDiagnostics(sourceFile);
      if (fault && sourceFile) {
        const line = sourceFile.getLineAndCharacterOfPosition(fault.start).line + 1;
        const message = `Syntax error: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`;
        return failedReading({ file: projectPath(settings.root, file), line, message }, 'syntax');
      }
      const docs = parser
        .parseWithProgramProvider(source, () => program)
        .filter(({ displayName }) => !isHookName(displayName));
      return {
        drafts: docs.flatMap((doc) => draftOf(doc, file, settings) ?? []),
        forwards: [],
        warnings: [],
      };
    },
    invalidate() {
      configs.clear();
      projects.clear();
      return true;
    },
  };
};
