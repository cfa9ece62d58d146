import React, { type ReactElement } from 'react';
import { NO_REFERENCE } from '../reference/attached.ts';
import { leftOutOf } from '../reference/closed.ts';
import { flatProps } from '../reference/flat.ts';
import { ReferenceFooter } from '../ui/reference-view.tsx';
import { Section } from '../ui/section.tsx';
import { Explanation, Hint, Remark } from './explanation.tsx';
import { Data } from './outline/data.tsx';
import { ArgElements, Outline } from './outline/outline.tsx';
import { useSelected } from './state/panel-context.ts';
import type { PanelStore, TargetState } from './state/store.ts';
import { ArgElementsContext } from './tree/arg-elements.ts';
import { TargetTree } from './tree/target-tree.tsx';

/** A story's args, data and elements, with first what an edit of would show. */
export function Sections({
  store,
  story,
  query,
}: {
  store: PanelStore;
  story: TargetState;
  query: string;
}): ReactElement {
  const { typed, reference, info, status, values } = story;
  const hasOutline = useSelected(store, ({ groups }) => groups.some(({ arg }) => arg === undefined));
  const hasOthers = useSelected(store, ({ groups }) => groups.some(({ isMain }) => !isMain));
  const names = [...flatProps(reference).map(({ name }) => name), ...Object.keys(values)];
  const hasArgs =
    names.some((name) => !status.hidden.includes(name)) ||
    leftOutOf(reference.definitions[0] ?? {}).length > 0;
  const isExplained =
    (typed === NO_REFERENCE || info.failure) && (info.hasComponent || !(hasOutline || info.hasData));
  const isUnused = hasArgs && info.ignoresArgs;
  const args = (
    <TargetTree store={store} story={story} query={query}>
      {query.trim() === '' && (
        <ReferenceFooter reference={reference} hint="Search for one of those props to set it." />
      )}
    </TargetTree>
  );
  return (
    <ArgElementsContext.Provider value={ArgElements}>
      {isExplained && <Explanation info={info} />}
      {status.notes[''] && <Remark text={status.notes['']} />}
      {!isExplained && !hasArgs && !hasOthers && !info.hasData && <Hint about="nothing" />}
      {isUnused ? <Hint about="unused" /> : args}
      {info.hasData && <Data store={store} query={query} />}
      {hasOutline && <Outline store={store} query={query} leads={info.ignoresArgs} />}
      {isUnused && <Section title="Unused args">{args}</Section>}
    </ArgElementsContext.Provider>
  );
}
