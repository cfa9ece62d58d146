import type { TargetId } from '../edits/target.ts';
import type { Fields } from '../values/data.ts';

/** A place in a story file where a component's element is written. */
export interface Site {
  tag: string;
  /** The text that it shows. */
  label: string;
  /** Hashes by which it is found in a changed file, the strictest first. That one is its target's id. */
  marks: [TargetId, ...string[]];
  /** The props that are written out, and its texts. */
  literals: Fields;
  /** The code of the other props that are written. Empty for a function or an element. */
  expressions: Record<string, string>;
  /** The whole code of those that need only the file's imports. */
  sources?: Record<string, string>;
  /** Its tag is a function or a variable of the story's own. */
  isHelper?: boolean;
  /** The code of what is spread into it. */
  spread?: string;
  /** Where children are written between its tags: the row of each text, and its index among several children. */
  texts?: Record<string, number | null>;
  /** More than one story shows it. */
  isShared?: boolean;
  /** For one that is written in args: the components inside it. */
  inside?: SiteUse[];
}

/** A site, by its index, as one story shows it. */
export type SiteUse = [site: number, depth: number, takesArgs?: true];

export interface SiteTable {
  /** The story file, by its name in the project. */
  file: string;
  sites: Site[];
  /** What each story renders, by its name in the file. */
  stories: Record<string, SiteUse[]>;
}

/** A framework's element. */
export interface JsxElement {
  type: unknown;
  props: Fields;
}

/** What the preview does to a file's elements, once the panel lists them. */
export interface ElementHooks {
  onCreate(site: number, element: JsxElement): JsxElement;
  /** For a value whose elements were made earlier. */
  withEdits(value: unknown): unknown;
}

/** A story file in a page. */
export interface ElementFile {
  /** The JSON of its `SiteTable`. */
  json: string;
  /** By name, the tags that the file declares or imports, and the components that it passes as values. */
  tags: Record<string, () => unknown>;
  /** The latest element of each site. */
  latest: (JsxElement | undefined)[];
  /** The site of an element, by its props. */
  sites: WeakMap<object, number>;
  /** The functions whose calls go through `onCall`. */
  wrappers: WeakSet<object>;
  /** What its meta has been given as `subcomponents`, since it lists none. */
  subcomponents?: Fields;
  hooks?: ElementHooks;
  onCall?(site: number, path: string, args: unknown[], invoke: () => unknown): unknown;
  hear<Callback>(site: number, path: string, callback: Callback): Callback;
}

/** The global that holds each story's file and name, by the story's export. */
export const STORIES_KEY = 'storybook-addon-uniform-props.stories';

export type StoriesByExport = WeakMap<object, [file: ElementFile, name: string]>;

/** One of a story's elements, as the panel lists it. */
export interface Group {
  id: TargetId;
  /** `TabsTrigger#2`, or the path of the arg that holds it. */
  name: string;
  tag: string;
  label: string;
  depth: number;
  /** The dotted path of the arg that it stands in. One that is that arg's value has it as its `name`. */
  arg?: string;
  /** The names of the props and texts that are written. */
  written: string[];
  takesArgs?: boolean;
  /** It alone takes the args, whose rows are its own. So it has rows only for what is `written`. */
  isSole?: boolean;
  /** It is the story's component. */
  isMain?: boolean;
  /** How many of its values do not fit their types. */
  problems?: number;
}
