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
}

export type Report = (path: string, kind: Change['kind'], breaking: boolean, message: string) => void;
