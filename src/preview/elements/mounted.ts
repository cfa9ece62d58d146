import type { Fields } from '../../reference/values.ts';

/** An instance of a component on the page, as a renderer tells of it. */
export interface Mounted {
  type: unknown;
  props: Fields;
  /** Its outermost DOM elements, also those in a portal. */
  nodes(): Element[];
  /** The elements and texts that it has rendered. */
  rendered(): unknown[];
}
