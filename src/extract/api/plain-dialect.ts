import type { Dialect } from '../types/dialect.ts';

const NOTHING = /(?!)/;

/** The dialect of a framework whose own types are in these files, and need no more than their names. */
export const plainDialect = (files: RegExp, namedAliases = NOTHING): Dialect => ({
  declares: (file) => files.test(file),
  namedAliases,
  takesNull: NOTHING,
  renamed: new Map(),
  tidy: (signature) => signature,
  regroup: async (_, rest) => ({ rest }),
  wholesale: NOTHING,
  style: 'CSSStyleDeclaration',
  attributesFile: NOTHING,
  alwaysListed: [],
  reserved: { identity: '', others: [], holders: NOTHING },
});
