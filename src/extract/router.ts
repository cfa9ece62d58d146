import { isScript, isSingleFileComponent } from '../syntax/endings.ts';
import { Compiler } from './checker/compiler.ts';
import type { FileResult } from './draft/components.ts';
import type { Draft, Engine, Extras, Reading } from './draft/engine.ts';
import { readFile } from './draft/file-result.ts';
import { mergeReadings } from './draft/merge.ts';
import type { Settings } from './options.ts';
import type { FileChange, Graph } from './project/graph.ts';
import { declarationsBeside, foldersAbove, isFile, projectPath } from './project/paths.ts';
import { isStoryFile } from './project/story-files.ts';
import { withUnixLines } from './project/text.ts';
import { EngineUnavailable, firstLineOf, type Warning } from './project/warnings.ts';

/** Each loads on first use: most projects need one. */
const FACTORIES = {
  async typescript(settings, graph) {
    // It works on another core while its engine's code loads. The first file that is read reports a failure.
    const compiler = Compiler.start(settings.root);
    compiler.catch(() => undefined);
    return (await import('./module/engine.ts')).createTypeScriptEngine(settings, graph, compiler);
  },
  'react-docgen': async (settings, graph) =>
    (await import('./react-docgen/engine.ts')).createReactDocgenEngine(settings, graph),
  'react-docgen-typescript': async (settings, graph) =>
    (await import('./react-docgen-typescript/engine.ts')).createFlatEngine(settings, graph),
} satisfies Record<string, (settings: Settings, graph: Graph) => Promise<Engine>>;

type EngineName = keyof typeof FACTORIES;

const FLOW = /(?:\/\/|\/?\*)\s*@flow\b/;
const RUNTIME_TYPES =
  /\bpropTypes\b|\b(?:childC|c)ontextTypes\b|\bcreate(?:React)?Class\b|create-react-class/;
const CHECKER_TYPES = /@(?:param|type|typedef|extends|augments)\s*\{|\bcreateContext\b|\blazy\(/;

const PLUG_AND_PLAY: Warning = {
  file: '.pnp.cjs',
  message:
    "Yarn Plug'n'Play is not supported: packages' types cannot be read, so components and props are missing. Set `nodeLinker: node-modules` in .yarnrc.yml, and install again.",
};

const usesPlugAndPlay = (root: string): boolean =>
  [...foldersAbove(`${root}/file`)].some(
    (folder) => isFile(`${folder}/.pnp.cjs`) || isFile(`${folder}/.pnp.js`),
  );

/** Hands each file to the engine that reads it best. */
export class Router {
  readonly #settings: Settings;
  readonly #graph: Graph;
  readonly #loading = new Map<EngineName, Promise<Engine>>();
  readonly #setupWarnings: Warning[];
  readonly #loaded: Engine[] = [];

  constructor(settings: Settings, graph: Graph) {
    this.#settings = settings;
    this.#graph = graph;
    this.#setupWarnings = usesPlugAndPlay(settings.root) ? [PLUG_AND_PLAY] : [];
  }

  /** Never rejects. */
  read(file: string, extras?: Extras): Promise<FileResult> {
    const { root, source } = this.#settings;
    return readFile(file, root, async (text) => {
      const routed = await this.#route(file, text, extras);
      const reading = { ...routed, warnings: [...this.#setupWarnings, ...routed.warnings] };
      return source && reading.drafts.length > 0
        ? addSource(reading, file, text, projectPath(root, file))
        : reading;
    });
  }

  async #route(file: string, text: string, extras?: Extras): Promise<Reading> {
    const { engine = 'auto' } = this.#settings;
    if (isSingleFileComponent(file) || extras?.named) return this.#readWith('typescript', file, extras);
    if (isStoryFile(file)) {
      return this.#usesCompiler()
        ? this.#readTypes(file, { ...extras, dataPaths: this.#settings.dataPaths })
        : { drafts: [], forwards: [], warnings: [] };
    }
    if (engine === 'typescript' || engine === 'react-docgen') return this.#readWith(engine, file, extras);
    const hasRuntimeTypes = RUNTIME_TYPES.test(text);
    if (!isScript(file) || declarationsBeside(file)) {
      const typed = await this.#readTypes(file, extras);
      // In TypeScript, PropTypes count only where the props have no type.
      const isBare = ({ isUntyped, definitions: [props] }: Draft): boolean =>
        Boolean(isUntyped) || !(props?.properties.length || props?.rootProperty);
      const mayKnowMore =
        engine === 'auto' && hasRuntimeTypes && (typed.drafts.some(isBare) || text.includes('ontextTypes'));
      return mayKnowMore
        ? mergeReadings(typed, await this.#readWith('react-docgen', file), { addsProps: false })
        : typed;
    }

    if (engine !== 'auto' || FLOW.test(text) || (hasRuntimeTypes && !CHECKER_TYPES.test(text))) {
      return this.#readWith('react-docgen', file);
    }
    const checked = await this.#readTypes(file, extras);
    if (checked.refusal?.cause === 'syntax') return this.#readWith('react-docgen', file);
    const { handlers, resolver } = this.#settings;
    const mayKnowMore =
      hasRuntimeTypes || handlers || resolver || checked.drafts.some((draft) => draft.isUntyped);
    return mayKnowMore
      ? mergeReadings(checked, await this.#readWith('react-docgen', file), { addsProps: true })
      : checked;
  }

  async prepare(files: readonly string[]): Promise<void> {
    const typed = files.filter((file) => !isScript(file));
    if (typed.length > 0 && this.#usesCompiler()) await (await this.#engine('typescript')).prepare?.(typed);
  }

  invalidate(change: FileChange): boolean {
    return this.#loaded.map((engine) => engine.invalidate(change)).includes(true);
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.#loading.values()].map(async (engine) => (await engine).close?.()));
  }

  #usesCompiler(): boolean {
    return !this.#settings.engine?.startsWith('react-docgen');
  }

  async #readTypes(file: string, extras?: Extras): Promise<Reading> {
    if (!this.#usesCompiler()) return this.#readWith('react-docgen-typescript', file);
    try {
      return await this.#readWith('typescript', file, extras);
    } catch (error) {
      if (!(error instanceof EngineUnavailable)) throw error;
      const fallback = isScript(file) ? 'react-docgen' : 'react-docgen-typescript';
      const reading = await this.#readWith(fallback, file).catch((second: Error) => {
        throw second instanceof EngineUnavailable
          ? new EngineUnavailable(`${error.message} ${second.message}`)
          : second;
      });
      const message = `${error.message} Using react-docgen-typescript, which reads one level of each type.`;
      return { ...reading, warnings: [{ file: 'package.json', message }, ...reading.warnings] };
    }
  }

  async #readWith(name: EngineName, file: string, extras?: Extras): Promise<Reading> {
    return (await this.#engine(name)).read(file, extras);
  }

  #engine(name: EngineName): Promise<Engine> {
    let engine = this.#loading.get(name);
    if (!engine) {
      engine = FACTORIES[name](this.#settings, this.#graph).then((created) => {
        this.#loaded.push(created);
        return created;
      });
      this.#loading.set(name, engine);
    }
    return engine;
  }
}

async function addSource(reading: Reading, file: string, text: string, name: string): Promise<Reading> {
  if (isSingleFileComponent(file)) {
    const source = { name: 'source', value: withUnixLines(text).trim() };
    return {
      ...reading,
      drafts: reading.drafts.map((draft) => ({ ...draft, meta: [...(draft.meta ?? []), source] })),
    };
  }
  const { withSource } = await import('./react-docgen/source.ts');
  try {
    return { ...reading, drafts: withSource(reading.drafts, file, text) };
  } catch (error) {
    const message = `The source is left out: ${firstLineOf(error).replace(`${file}: `, '')}`;
    return { ...reading, warnings: [...reading.warnings, { file: name, message }] };
  }
}
