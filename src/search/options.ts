/** What `parameters.uniformProps.search` takes. */
export interface SearchOptions {
  /** How many sets of props are tried. Default 300. */
  runs?: number;
  /** The same seed gives the same findings. Default 1. */
  seed?: number;
  /** The dotted paths that are never changed, with `*` for an index. */
  exclude?: (string | RegExp)[] | RegExp;
  /** A failure whose message holds one of these is no finding. */
  ignore?: (string | RegExp)[] | RegExp;
}

export const NO_TYPES = 'This story has no types to search by.';
