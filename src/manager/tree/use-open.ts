import { createContext, useContext, useState } from 'react';

/** The last time that all rows were closed or opened. Each time is another object. */
export const FoldingContext = createContext<{ isOpen: boolean } | undefined>(undefined);

/** Whether the person wants a row open, by itself or with all others. Nothing if they have not said. */
export function useChosen(opensWithAll = true): [boolean | undefined, (isOpen: boolean) => void] {
  const all = useContext(FoldingContext);
  const [own, setOwn] = useState<{ isOpen: boolean; after: unknown }>();
  const chosen =
    own && own.after === all ? own.isOpen : all?.isOpen && !opensWithAll ? undefined : all?.isOpen;
  return [chosen, (isOpen) => setOwn({ isOpen, after: all })];
}
