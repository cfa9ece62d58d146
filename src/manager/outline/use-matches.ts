import { useEffect, useReducer } from 'react';
import type { Group } from '../../channel/elements.ts';
import type { TargetId } from '../../edits/target.ts';
import { propsNode } from '../../reference/navigate.ts';
import { createSearch } from '../../ui/search.ts';
import { offeredNames } from '../state/more-types.ts';
import { PanelStore, type PanelState } from '../state/store.ts';

/** A group that a search leads to, and what to look for in its rows. That is empty if the group itself was meant. */
export interface GroupMatch {
  group: Group;
  query: string;
}

/** The groups that have a match, also where they are closed. One element of each tag is asked for its types. */
export function useMatches(store: PanelStore, groups: Group[], query: string): GroupMatch[] {
  const wanted = query.trim().toLowerCase();
  const isSearch = wanted !== '';
  const [, refresh] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const stops = [...samplesOf(isSearch ? groups : []).values()].map((id) => {
      const sample = store.element(id);
      sample.loadOffers();
      return sample.subscribe(() => (queueMicrotask(() => sample.loadOffers()), refresh()));
    });
    return () => stops.forEach((stop) => stop());
  }, [store, groups, isSearch]);
  if (!isSearch) return groups.map((group) => ({ group, query: '' }));

  const has = (text: string): boolean => text.toLowerCase().includes(wanted);
  const tags = [...samplesOf(groups)]
    .filter(([, id]) => hasMatch(store.elements.get(id)?.state, query))
    .map(([tag]) => tag);
  return groups.flatMap((group) => {
    if (group.written.some(has) || (!group.isSole && tags.includes(group.tag))) return { group, query };
    return has(group.name) || has(group.label) ? { group, query: '' } : [];
  });
}

const samplesOf = (groups: Group[]): Map<string, TargetId> =>
  new Map(groups.toReversed().flatMap(({ tag, id, isSole }) => (isSole ? [] : [[tag, id]])));

function hasMatch({ story, more }: Partial<PanelState> = {}, query: string): boolean {
  const search = story && createSearch(story.reference, query);
  if (!search) return false;
  return (
    search.leadsToMatch(propsNode(story.reference)) ||
    offeredNames(more?.offers ?? new Map(), search.text).length > 0
  );
}
