import type { Address } from '../../reference/closed.ts';
import type { Definition, Meta, Reference } from '../../reference/types.ts';
import type { TableUse } from '../../registry/routes.ts';
import { isSameValue } from '../../values/data.ts';
import type { Doc } from '../docs/comment.ts';
import type { Settings } from '../options.ts';
import type { FileChange, Graph } from '../project/graph.ts';
import { printWarning, type Warning } from '../project/warnings.ts';

/** What an engine knows of a component. `buildComponents` turns it into a Reference. */
export interface Draft {
  /** The export, then the members that lead to the component: `['Card', 'Header']`. */
  path: string[];
  /** The expression that holds the export inside its own file, if it has one. */
  local?: string;
  /** A default export's own name. */
  declaredName?: string;
  /** The file that declares it, where that is not the file being read. */
  file?: string;
  type: Reference['type'];
  engine: string;
  doc: Doc;
  definitions: Definition[];
  line?: number;
  displayName?: string;
  packages?: string[];
  /** Only on request. */
  tables?: DraftTable[];
  meta?: Meta[];
  /** Stands for all that its `definitions` and `packages` were made from. */
  origin?: string;
  /** The props that Storybook's own docgen leaves out, since an interface in `node_modules` declares them first. */
  foreign?: string[];
  /** The engine found no types for the props, so another may know more. */
  isUntyped?: boolean;
  /** The props whose types are only guessed from how they are destructured. */
  inferred?: string[];
}

/** Props that `extends` names, as the JSON of a Reference, and those of them that the component lacks. */
export interface DraftTable extends Omit<TableUse, 'table'> {
  text: string;
}

/** What a reading is to give beyond the References as they are exported. */
export interface Extras {
  /** The References of an outdated reading, by their `origin`. With it, a reading gives origins. */
  earlier?: Map<string, Pick<Draft, 'foreign'> & { reference: Reference }>;
  tables?: boolean;
  /** The one export to read, which is a type or an object of props. */
  named?: string;
  /** In a story file, the one component to read, as its tag is written. */
  tag?: string;
  /** The parameters that are the data of all the project's stories. */
  dataPaths?: string[];
  /** The closed nodes to open in the component at this path. */
  open?: { path: string[]; addresses: Address[] };
}

/** The closed nodes that are to be opened in the component at this path. */
export const addressesToOpen = (extras: Extras | undefined, path: string[]): Address[] | undefined =>
  isSameValue(extras?.open?.path, path) ? extras?.open?.addresses : undefined;

/** An export that another file declares. An imported name of `*` is that file's namespace. */
export interface Forward {
  exportName: string;
  file: string;
  importedName: string;
}

export interface Refusal {
  /** `engine` is not the file's fault: the compiler timed out, crashed or could not start. */
  cause: 'syntax' | 'file' | 'engine';
  message: string;
}

export interface Reading {
  drafts: Draft[];
  forwards: Forward[];
  warnings: Warning[];
  /** Why the file as a whole was not read. */
  refusal?: Refusal;
  /** Some type could not be found. */
  lacksTypes?: boolean;
}

export interface Engine {
  read(file: string, extras?: Extras): Promise<Reading>;
  /** Starts loading files that are about to be read. */
  prepare?(files: readonly string[]): Promise<void>;
  /** Forgets what a change has outdated. True means that it may have outdated every file. */
  invalidate(change: FileChange): boolean;
  close?(): Promise<void>;
}

/** An engine records in the graph every file that its readings depend on. */
export type EngineFactory = (settings: Settings, graph: Graph) => Engine;

export function failedReading(warning: Warning, cause: Refusal['cause'] = 'file'): Reading {
  return {
    drafts: [],
    forwards: [],
    warnings: [warning],
    refusal: { cause, message: printWarning(warning) },
  };
}

/** The `unresolved` reason of what has no type to begin with, which is worth no warning. */
export const UNTYPED = 'no type is declared';

/** A class's statics, and the definitions that they become. */
export const LEGACY_CONTEXT = { contextTypes: 'Context', childContextTypes: 'Child context' };

export const isComponentName = (name: string): boolean => /^\p{Lu}/u.test(name);

/** `ICONS` and `VIEW_BY_STATE` are looked up in. `FAQ` is written as `<FAQ.Item>`. */
export const isTableName = (name: string): boolean =>
  /^[A-Z\d_]+$/.test(name) &&
  /[A-Z\d_]{4}S$|_(?:BY|TO|FOR)_|(?:^|_)(?:LOOKUP|REGISTRY|CONFIG)$|_(?:MAP|MAPPING|TABLE|LIST)$/.test(name);

export const isHookName = (name: string): boolean => /^use(?:$|[A-Z\d])/.test(name);

/** The members that React calls, which are no part of a class's own API. */
export const isLifecycleMethod = (name: string): boolean =>
  /^(?:_|UNSAFE_|component(?:Did|Will)|(?:render|constructor|shouldComponentUpdate|getSnapshotBeforeUpdate|getChildContext)$)/.test(
    name,
  );

/** Without types, only its name says that a helper gives the props back. */
export const GIVES_PROPS = /default|^use(?:Theme)?Props$|^(?:merge|resolve)Props$|^(?:assign|merge)$/i;
