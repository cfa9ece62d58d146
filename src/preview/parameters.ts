import type { PlayPlugin } from '../inspection/types.ts';
import type { ReferenceLike } from '../reference/types.ts';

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
  /** Feeds callbacks back into props, by dotted path. `auto` links every controlled pair. */
  bind?: 'auto' | Record<string, Binding>;
  /** Supplies or replaces the story's Reference. */
  reference?: ReferenceLike;
  /** Play plugins, which run after the addon's own. */
  plugins?: PlayPlugin[];
}

export function isHiddenProp({ include, exclude }: UniformPropsParameters, name: string): boolean {
  const matches = (filter: string[] | RegExp): boolean =>
    filter instanceof RegExp ? name.search(filter) !== -1 : [filter].flat().includes(name);
  return (include !== undefined && !matches(include)) || (exclude !== undefined && matches(exclude));
}
