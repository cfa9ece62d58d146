import type { PlayPlugin } from '../../inspection/types.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Effect } from '../../rules/effects.ts';
import type { SearchOptions } from '../../search/options.ts';

/** The prop that a callback's argument is fed into, or a function from its arguments to changed props. */
// oxlint-disable-next-line typescript/no-explicit-any -- each story types its own callback's arguments
export type Binding = string | ((...args: any[]) => Record<string, unknown> | undefined | void);

/** What `parameters.uniformProps` takes. */
export interface UniformPropsParameters {
  /** Leaves the story alone, and hides the panel. */
  disable?: boolean;
  /** The only props that the panel shows. */
  include?: string[] | RegExp;
  /** The props that the panel does not show. */
  exclude?: string[] | RegExp;
  /** Feeds callbacks back into props, by dotted path. `auto` binds every controlled pair, and `null` takes back a meta's binding. */
  bind?: 'auto' | Record<string, Binding | null>;
  /** Shows the story once for each combination of these dotted paths. `auto` takes the component's own enums and booleans. */
  variants?: string[] | 'auto';
  /** The dotted paths of the parameters that hold the story's data, such as a store's first state. Each gets rows. */
  data?: string[];
  /** Settings for the search for failures. `false` leaves the story out of it. */
  search?: SearchOptions | false;
  /** `false` takes no snapshot of the story. Its component still has one. */
  snapshot?: boolean;
  /** Whether its snapshot holds its markup. With `ignore`, that lacks the insides of what a selector matches. */
  markup?: boolean | { ignore: string };
  /** Supplies or replaces the story's Reference. */
  reference?: ReferenceLike;
  /** Play plugins, which run after the addon's own. */
  plugins?: PlayPlugin[];
  /** Functions that give a field's value, options or node. A tag, or a `Fields` option, of one's name turns it on. */
  effects?: Record<string, Effect>;
}

type NameFilter = string[] | RegExp | string;

/** What the addon reads of `parameters.controls`. */
export interface ControlsParameters {
  include?: NameFilter | null;
  exclude?: NameFilter | null;
  sort?: string;
  matchers?: { color?: RegExp; date?: RegExp };
  presetColors?: string[];
  disableSaveFromUI?: boolean;
}
