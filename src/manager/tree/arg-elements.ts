import { createContext, type ComponentType } from 'react';

export interface ArgElementsProps {
  /** The dotted path of an arg's row. */
  arg: string;
  indent: number;
  query: string;
}

/** What shows the elements in an arg. It is passed in, because their rows are rows like the one that holds them. */
export const ArgElementsContext = createContext<ComponentType<ArgElementsProps>>(() => null);
