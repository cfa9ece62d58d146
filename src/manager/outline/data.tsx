import React, { memo, type ReactElement } from 'react';
import type { Group } from '../../channel/elements.ts';
import { DATA } from '../../edits/target.ts';
import { Section } from '../../ui/section.tsx';
import { useSelected } from '../state/panel-context.ts';
import type { PanelStore } from '../state/store.ts';
import { TargetTree } from '../tree/target-tree.tsx';

/** Its rows are named by their own paths. */
const GROUP: Group = { id: DATA, name: '', tag: '', label: '', depth: 0, written: [] };

/** The rows of the parameters that a story names as its data. */
export const Data = memo(function Data({
  store: root,
  query,
}: {
  store: PanelStore;
  query: string;
}): ReactElement {
  const store = root.element(DATA);
  const story = useSelected(store, (state) => state.story);
  return (
    <section aria-label="Data">
      <Section title="Data" startsOpen>
        {story && <TargetTree {...{ store, story, query }} group={GROUP} />}
      </Section>
    </section>
  );
});
