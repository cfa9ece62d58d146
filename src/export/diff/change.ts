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
    | 'moved'
    | 'unknown'
    | 'skipped';
  breaking: boolean;
  message: string;
  /** The component's other paths to the same shared type, nearest first. */
  alsoAt?: string[];
}

export interface Assessment extends Pick<Change, 'kind' | 'breaking' | 'message'> {
  /** What was edited, where the message depends on who gives the value. */
  edit?: string;
}

/** A change, and what names it wherever it shows: in other components too, if it lies in a type that they share. */
export interface LocatedChange extends Change, Assessment {
  origin?: string;
}

/** Something has changed, and no one can tell how. It fails a check as a breaking change does. */
export const unknown = (what: string, cause: string): Assessment => ({
  kind: 'unknown',
  breaking: true,
  message: `${what}, which cannot be compared: ${cause}`,
});

/** No change shows, but one could hide here. */
export const skipped = (cause: string): Assessment => ({ kind: 'skipped', breaking: false, message: cause });

/** Equal for the findings of one edit. */
export const editOf = ({ origin, path, edit, message }: LocatedChange): string =>
  JSON.stringify([origin ?? [path], edit ?? message]);
