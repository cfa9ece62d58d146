import { createContext, useContext, useState } from 'react';
import type { Folding } from '../state/folding.ts';

export const FoldingContext = createContext<Folding | undefined>(undefined);

/** Tells whether a row is to be shown, or one inside it. */
export function useIsWanted(): (name: string) => boolean {
  const rows = useContext(FoldingContext)?.rows ?? [];
  return (name) => rows.some((row) => `${row}.`.startsWith(`${name}.`));
}

/** Whether the person wants a row open: by itself, with all others, or for what is in it. Nothing if they have not said. */
export function useChosen(
  name: string,
  opensWithAll: boolean,
): [boolean | undefined, (isOpen: boolean) => void] {
  const all = useContext(FoldingContext);
  const [own, setOwn] = useState<{ isOpen: boolean; after: unknown }>();
  const isWanted = useIsWanted()(name);
  const withAll = isWanted || (all?.isOpen && !opensWithAll ? undefined : all?.isOpen);
  return [own && own.after === all ? own.isOpen : withAll, (isOpen) => setOwn({ isOpen, after: all })];
}
