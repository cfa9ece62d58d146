/** A table of the props that `extends` only names, and those of them that a component does not take. */
export interface TableUse {
  /** A hash of the table, which is a Reference. */
  table: string;
  without: string[];
  /** Where the props are a union: the alternatives that take a name, for each that not all of them take. */
  only?: Record<string, number[]>;
}

/** By a Reference's `canonical`. */
export type TableUses = Record<string, TableUse[]>;

/** What Storybook serves beside its preview, in development and in a build. `&tag=` after a story's `?file=` asks for that one component. */
export const ROUTES = {
  /** The export document of the components that the stories show. */
  document: 'uniform-props.json',
  /** With `?file=`: that file's References. Development only. */
  references: 'uniform-props/references.json',
  /** With `?file=`, `&canonical=` and `&at=`: a Reference with closed nodes opened. Development only. */
  opened: 'uniform-props/opened.json',
  /** The `TableUses` of all components, and with `?file=` at least those of that file. */
  uses: 'uniform-props/inherited.json',
  /** The source of the project's axe-core as a JSON text, which is empty if it has none. */
  axe: 'uniform-props/axe.json',
  /** In a build, a Reference, or types that several share. */
  published: (hash: string): string => `uniform-props/types/${hash}.json`,
  /** A library that the panel loads when a story needs it. */
  library: (name: string): string => `uniform-props/libraries/${name}.js`,
  table: (hash: string): string => `uniform-props/tables/${hash}.json`,
};
