/** Each is far above what real libraries need. docs/extraction.md lists them for users. */
export const LIMITS = {
  fileBytes: 2 * 1024 * 1024,
  /** Levels of unnamed types inside each other. */
  inlineDepth: 32,
  /** Links followed from the props to a named type. */
  linkDepth: 200,
  /** Nodes of one Reference, not counting enum members. */
  nodes: 20_000,
  enumMembers: 20_000,
  /** Alternatives of one union, other than literals. */
  alternatives: 5000,
  /** Instances of one generic type inside each other. */
  nestedInstances: 10,
  /** Instances, in one Reference, that lie at least half as deep as that. */
  expansions: 250,
} as const;

export const TOO_MANY_NODES = `the Reference has more than ${LIMITS.nodes} nodes`;

export const TOO_DEEP = 'the type is nested too deeply';
