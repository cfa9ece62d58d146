import type { AuthoredControls } from '../arg-types/types.ts';
import type { Shelf } from '../edits/edits.ts';
import type { TargetId } from '../edits/target.ts';
import type { Address } from '../reference/closed.ts';
import type { ReferenceLike } from '../reference/types.ts';
import type { TableUse } from '../registry/routes.ts';
import type { Fields, Path } from '../values/data.ts';
import type { Patch } from '../values/patch.ts';
import type { Group } from './elements.ts';
import type { PickerStep, Picking } from './picker.ts';
import type { SaveOrder, SaveResult } from './save.ts';

export type Command =
  | { type: 'edit'; patches: Patch[]; isTyping?: boolean; shelf?: Shelf }
  /** An empty path resets everything. */
  | { type: 'reset'; path: Path; computed: Patch[] }
  | { type: 'undo' | 'redo' | 'clear-calls' }
  | { type: 'bind'; callback: string; prop: string | null }
  /** Wraps the functions in one prop of an element, so that their calls are logged. */
  | { type: 'listen'; prop: string }
  | { type: 'vary'; paths: string[] }
  /** Makes the edits of one of the search's failures. */
  | { type: 'show'; link: string };

export interface Failure {
  /** As code: `items = []`. */
  change: string;
  message: string;
  /** The edits, for an address. One that froze the tab has none. */
  link?: string;
}

export interface SearchReport {
  isRunning: boolean;
  tried: number;
  runs: number;
  seed: number;
  failures: Failure[];
  isStopped?: boolean;
  /** What goes wrong before anything is changed. */
  failing?: string;
  /** The components that no try has rendered. */
  unreached?: string[];
  /** The changes, as code, after which the story tried to leave the page. */
  leaving?: string[];
  /** The first request that was held back while the story waited for its answer. */
  unanswered?: string;
  /** The story has a `play`, which no try runs. */
  hasPlay?: boolean;
  /** Why it could not run. */
  error?: string;
}

/** What the preview fetches for the panel, from the Storybook that it belongs to. */
export type TypeRequest = { type: 'tables' } | { type: 'open'; addresses: Address[] };

export type TypeResponse =
  | { type: 'tables'; tables: ({ text: string } & Omit<TableUse, 'table'>)[]; error?: string }
  | { type: 'open'; addresses: Address[]; reference?: string; error?: string };

export type ToPreview =
  /** With the link in the page's address. An empty one says that the story has no edits. */
  | { type: 'watch'; link?: string }
  | { type: 'search' }
  | { type: 'stop-search' }
  | { type: 'pick'; step: PickerStep }
  | { type: 'highlight'; id?: TargetId }
  | { type: 'jsx' }
  | ({ type: 'save' } & SaveOrder)
  | TypeRequest
  | (Command & { serial: number });

/** What changes only with the story's source. */
export interface StoryInfo {
  hasComponent: boolean;
  /** For the args: nothing in the story reads them. */
  ignoresArgs?: boolean;
  /** For the args: the story has parameters that are named as its data. */
  hasData?: boolean;
  /** As JSON text, which is passed on without being walked. */
  reference?: string;
  /** The component's types are still being read, or this is why they were not. */
  isReading: boolean;
  failure?: string;
  /** A dev server can open closed nodes. */
  canOpen: boolean;
  subcomponents: Record<string, string>;
  initial: Fields;
  authored: AuthoredControls;
  canSave: boolean;
  /** The story can be rendered more than once, for a grid or for the search. */
  canVary?: boolean;
  canSearch?: boolean;
  /** Its renderer tells what it has mounted, for the picker and for JSX. */
  canPick?: boolean;
  /** For an element: the code of each prop that is no literal. */
  expressions?: Record<string, string>;
}

export interface Status {
  /** Counts updates, so that the panel notices a lost one. */
  revision: number;
  /** The last command that these values include. */
  serial: number;
  canUndo: boolean;
  canRedo: boolean;
  /** What each bound callback feeds. Empty for a function. */
  bindings: Record<string, string>;
  /** The dotted paths that have no row. */
  hidden: string[];
  supplied: SuppliedProps;
  /** By the JSON of a path: the field as its effects have changed it, as JSON too. */
  nodes: Record<string, string>;
  /** What a row has to say, by its dotted path. The empty one is the story's. */
  notes: Record<string, string>;
  /** The edits, for the page's address. */
  link?: string;
  /** For the args: whether the story has edits that its file lacks, and what a save of those would do besides. */
  isEdited?: boolean;
  cautions?: string[];
  canReset?: boolean;
  /** For the args: the names of all the story's rows that have an edit. */
  editedRows?: string[];
  /** For the args: what takes out of the values all that the story's own code wrote. */
  asEdited?: Patch[];
  /** For the args: the edited props of each element, by its name. */
  elementEdits?: Record<string, Fields>;
  /** For the args: the dotted paths by which the canvas varies. */
  varied?: string[];
  /** For an element: the dotted paths that have an edit, which may equal what an expression gives just now. */
  overridden?: string[];
  /** For an element or its events: the name that the log has for the function at a dotted path. Empty if its calls are not seen. */
  heardAs?: Record<string, string>;
}

/** The props that reach the component otherwise than from the args. `unknown` where it is rendered out of sight. */
export type SuppliedProps = string[] | 'unknown';

export interface Call {
  id: number;
  path: string;
  /** It stands for this many calls that were made while rendering. */
  renders?: number;
  args: string[];
  /** That of a custom event. */
  detail?: string;
  result?: string;
  error?: string;
}

export type ToManager =
  | { type: 'ready' }
  | { type: 'search'; report: SearchReport }
  | { type: 'picking'; picking: Picking }
  | { type: 'jsx'; code: string }
  /** With `isFresh`, no element is being watched. */
  | { type: 'outline'; groups: Group[]; isFresh: boolean }
  | TypeResponse
  | { type: 'saved'; result: SaveResult }
  /** Its patches apply to `info.initial` where there is an `info`, else to the values last sent. */
  | { type: 'values'; info?: StoryInfo; patches: Patch[]; status: Status; shelves?: readonly Shelf[] }
  | {
      type: 'calls';
      added: Call[];
      whileRendering: Call[];
      counts: Record<string, number>;
      isFresh: boolean;
    };

/** The body is text because Storybook's channel turns date-like strings into Dates, and cuts deep values. */
export interface Envelope {
  storyId: string;
  /** Absent for the args, and for what is about the story as a whole. */
  target?: TargetId;
  body: string;
}

/** How many calls the log keeps. */
export const MOST_CALLS = 100;

/** What the test runners read of a story, in the page. */
export interface StoryRecord {
  storyId: string;
  reference?: ReferenceLike;
  /** That with the types that the story gives its args, where it gives any. */
  argsReference?: ReferenceLike;
  /** The story supplies the Reference itself, in its parameters. */
  isOwnReference: boolean;
  values: Fields;
  /** The args that stand for another value through a `mapping`. */
  mapped: string[];
  supplied?: SuppliedProps;
  /** The props of each instance of its component, where the renderer can tell. Of a single one, those that differ from the args. */
  given?: Fields[];
  /** The names of all the props that some instance has. */
  reached?: string[];
  /** The parameters that are named as its data. */
  data?: Fields;
  /** The names of the args that the whole project has. */
  projectArgs?: string[];
  calls: Call[];
  markup: string;
  /** What its parameters say of its snapshot. */
  wants?: { snapshot?: boolean; markup?: boolean };
}

export const RECORDER_KEY = '__UNIFORM_PROPS_RECORD__';
/** The function on a canvas by which a test runner has its story searched. */
export const SEARCH_KEY = '__UNIFORM_PROPS_SEARCH__';
/** The attribute by which a doc block asks for a grid in its element: the JSON of the paths, or of `auto`. */
export const VARIANTS_ATTRIBUTE = 'data-uniform-variants';
