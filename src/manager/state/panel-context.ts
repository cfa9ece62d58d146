import { createContext, useContext, useSyncExternalStore } from 'react';
import type { Group } from '../../channel/elements.ts';
import type { StoryInfo } from '../../channel/messages.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Path } from '../../values/data.ts';
import type { PanelState, PanelStore } from './store.ts';

/** What every row needs and no edit changes, so that an edit renders only the rows on its path. */
export interface Tree {
  store: PanelStore;
  reference: ReferenceLike;
  info: StoryInfo;
  /** The prop that each callback could feed. */
  pairs: Map<string, string>;
  /** A row's accessible name. In an element, it begins with the element's. */
  nameOf(path: Path): string;
  /** How many levels the outermost rows are set in. */
  indent: number;
  /** The element whose rows these are. */
  group?: Group;
}

export const TreeContext = createContext<Tree | undefined>(undefined);

export function useTree(): Tree {
  const tree = useContext(TreeContext);
  if (!tree) throw new Error('A row was rendered outside the Props panel.');
  return tree;
}

/** Renders again only when the selected part changes, which must keep its identity until then. */
export function useSelected<Part>(store: PanelStore, select: (state: PanelState) => Part): Part {
  return useSyncExternalStore(store.subscribe, () => select(store.state));
}
