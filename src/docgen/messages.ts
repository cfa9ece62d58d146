import type { DocgenRow } from '../arg-types/rows.ts';

/** What the addon adds to Storybook's docgen of one component. */
export interface ComponentDocgen {
  argTypes: Record<string, DocgenRow>;
  apiDescription: string;
}

export interface Subcomponent extends ComponentDocgen {
  name: string;
  path: string;
  description: string;
  import?: string;
  jsDocTags: Record<string, string[]>;
}

/** Of one story file. */
export interface Docgen extends ComponentDocgen {
  description: string;
  subcomponents: Record<string, Subcomponent>;
  /** No type is missing, so Storybook's own engine could add nothing. */
  isWhole: boolean;
}

/** Storybook runs its providers in a worker. They ask the main thread, so that there is one compiler. */
export interface DocgenRequest {
  serial: number;
  importPath: string;
  /** Storybook's id of the component. */
  id?: string;
}

export interface DocgenResponse {
  serial: number;
  docgen?: Docgen;
}
