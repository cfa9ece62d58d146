export interface Change {
  /** The component's title. */
  component: string;
  canonical: string;
  /** Dotted, with `[]` for an item and `()` for a result. Empty for the component itself. */
  path: string;
  kind:
    | 'added'
    | 'removed'
    | 'required'
    | 'optional'
    | 'narrowed'
    | 'widened'
    | 'type'
    | 'default'
    | 'deprecated'
    | 'moved';
  breaking: boolean;
  message: string;
  /** The component's other paths to the same shared type, nearest first. */
  alsoAt?: string[];
}

/** A change, and what names it wherever it shows: in other components too, if it lies in a type that they share. */
export interface Finding extends Change {
  origin?: string;
}

export type Verdict = [kind: Change['kind'], breaking: boolean, message: string];

/** Equal for two findings of one change. `place` tells apart those that lie in no shared type. */
export const sameChange = ({ origin, kind, breaking, message }: Finding, place: string): string =>
  JSON.stringify([origin ?? [place], kind, breaking, message]);
