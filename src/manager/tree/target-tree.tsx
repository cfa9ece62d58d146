import React, { useEffect, useMemo, type ReactElement, type ReactNode } from 'react';
import type { Group } from '../../channel/elements.ts';
import { controlledPairs } from '../../edits/pairs.ts';
import { nodesAt } from '../../reference/navigate.ts';
import { OpenerContext } from '../../ui/closed-note.tsx';
import { createSearch } from '../../ui/search.ts';
import { TreeContext, useSelected, type Tree } from '../state/panel-context.ts';
import { PanelStore, type TargetState } from '../state/store.ts';
import { PropsTree } from './props-tree.tsx';

interface TargetTreeProps {
  store: PanelStore;
  story: TargetState;
  query: string;
  group?: Group;
  indent?: number;
  children?: ReactNode;
}

const NO_PAIRS = new Map<string, string>();

/** The rows of the args or of an element, with all that they need around them. */
export function TargetTree({
  store,
  story,
  query,
  group,
  indent = 0,
  children,
}: TargetTreeProps): ReactElement {
  const { typed, reference, info, values } = story;
  const search = useMemo(() => createSearch(reference, query), [reference, query]);
  const tree = useMemo(
    (): Tree => ({
      store,
      reference,
      info,
      group,
      indent,
      pairs: group ? NO_PAIRS : controlledPairs(typed, info.initial),
      nameOf: (path) => [...(group?.name ? [group.name] : []), ...path].join('.'),
    }),
    [store, typed, reference, info, group, indent],
  );
  const more = useSelected(store, (state) => state.more);
  const opener = useMemo(
    () =>
      info.canOpen
        ? { open: store.open, isBusy: more.answered < more.addresses.length, error: more.openError }
        : undefined,
    [store, info.canOpen, more],
  );
  // An inherited prop that is set gets its type from the tables too.
  const hasInherited = Object.keys(values).some((name) => nodesAt(reference, [name]).length === 0);
  useEffect(() => {
    if (search || hasInherited) store.loadOffers();
  }, [store, search, hasInherited, reference]);
  return (
    <TreeContext.Provider value={tree}>
      <OpenerContext.Provider value={opener}>
        <PropsTree values={values} search={search} />
        {children}
      </OpenerContext.Provider>
    </TreeContext.Provider>
  );
}
