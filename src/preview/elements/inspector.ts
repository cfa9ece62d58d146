import type { Fields } from '../../values/data.ts';

/** An instance of a component on the page, as a renderer tells of it. */
export interface Instance {
  type: unknown;
  props: Fields;
  /** Its outermost DOM elements, also those in a portal. */
  nodes(): Element[];
  /** The elements and texts that it has rendered. */
  rendered(): unknown[];
}

/** What a renderer whose elements can be edited tells of its page. */
export interface Inspector {
  /** What is mounted in a canvas, each before what is inside it. */
  mountedIn?(canvas: object | undefined): Instance[] | undefined;
  /** Has each component there make its elements anew, if it has memoised one that passes the test. */
  forgetMemoised?(canvas: object | undefined, isMeant: (value: unknown) => boolean): void;
}
