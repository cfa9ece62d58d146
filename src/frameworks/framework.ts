type Section = 'Slots' | 'Methods' | 'CSS properties' | 'CSS parts';

export interface RowKind {
  category: string;
  /** The arg that stands for one, where that is not its name, which is the `*`. */
  key?: string;
  /** Storybook takes such an arg as text, and puts it in its place. */
  isFilled?: boolean;
  /** The last two hold only with its docgen server. */
  needsServer?: boolean;
}

/** What differs between frameworks, as data. How its types are read is in `extract/<name>/`, and how it renders in `preview/`. */
export interface Framework {
  /** As meta `framework` has it. */
  name: 'react' | 'vue' | 'svelte' | 'web-components' | 'angular';
  /** Matches the name of Storybook's renderer or framework package for it. */
  storybook: RegExp;
  /** The folder in `preview/` whose annotations it gets. */
  preview: string;
  /** Its components are looked for only where this file of a package is installed. */
  installed?: string;
  /** The ending of its files that are neither JavaScript nor TypeScript. */
  ending?: string;
  /** A file whose text matches may hold a component that it does not export. */
  registers?: RegExp;
  /** An object that has one of these may be its component. Any function may. */
  componentKeys?: string[];
  /** Its stories are written in JSX, whose elements can be edited. */
  hasElements?: boolean;
  /** How Storybook's renderer sorts its rows. A section that is not named here has none. */
  rows?: Partial<Record<'Props' | 'Events' | 'Snippets' | 'Callbacks' | Section, RowKind>>;
  /** Storybook's engine lists more than a Reference has, such as a class's methods, and so always runs. */
  hasMoreRows?: boolean;
  /** Tells its elements and components from the data that they look like. */
  isOwnObject?(value: object, hasReference: (value: object) => boolean): boolean;
}
