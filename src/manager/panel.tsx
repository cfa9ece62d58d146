import React, {
  memo,
  useDeferredValue,
  useEffect,
  useMemo,
  useRef,
  useState,
  type ReactElement,
} from 'react';
import { Badge } from 'storybook/internal/components';
import { useStorybookState } from 'storybook/manager-api';
import { styled } from 'storybook/theming';
import { ARGS } from '../edits/target.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { Frame } from '../ui/frame.tsx';
import { ReferenceView } from '../ui/reference-view.tsx';
import { createSearch } from '../ui/search.ts';
import { CallLog } from './calls/call-log.tsx';
import { focusRow, keepFocusIn } from './controls/focus.ts';
import { Explanation } from './explanation.tsx';
import { Failures } from './search/failures.tsx';
import { Sections } from './sections.tsx';
import { useSelected } from './state/panel-context.ts';
import type { PanelStore, TargetState } from './state/store.ts';
import { SaveBar } from './toolbar/save-bar.tsx';
import { Toolbar } from './toolbar/toolbar.tsx';
import { FoldingContext } from './tree/use-open.ts';

const Column = styled(Frame)(({ theme }) => ({
  display: 'flex',
  flexDirection: 'column',
  height: '100%',
  background: theme.background.content,
}));

const Scroller = styled.div({ flex: 1, minHeight: 0, overflowY: 'auto' });

/** The tab. It is mounted also while the panel is not, so it is what follows the current story. */
export function PanelTitle({ store }: { store: PanelStore }): ReactElement {
  const { storyId, refId, viewMode } = useStorybookState();
  useEffect(
    () => store.select(viewMode === 'story' ? storyId : undefined, refId ?? undefined),
    [store, storyId, refId, viewMode],
  );
  const count = useSelected(
    store,
    ({ story, problemsInGroups }) => (story?.problems.length ?? 0) + problemsInGroups,
  );
  return (
    <span style={{ display: 'inline-flex', alignItems: 'center', gap: 6 }}>
      Props
      {count > 0 && (
        <span title={`${count} of the values do not fit their types`}>
          <Badge compact status="negative">
            {count}
          </Badge>
        </span>
      )}
    </span>
  );
}

/** Storybook draws its panels again at each change of its own state. */
export const Panel = memo(function Panel({ store }: { store: PanelStore }): ReactElement {
  const storyId = useSelected(store, (state) => state.storyId);
  const story = useSelected(store, (state) => state.story);
  return (
    <Column>{story ? <StoryPanel key={storyId} store={store} story={story} /> : <Explanation />}</Column>
  );
});

function StoryPanel({ store, story }: { store: PanelStore; story: TargetState }): ReactElement {
  const { reference, info } = story;
  const folding = useSelected(store, (state) => state.folding);
  const [query, setQuery] = useState('');
  const [subcomponent, setSubcomponent] = useState<string>();
  const subText = subcomponent === undefined ? undefined : info.subcomponents[subcomponent];
  const shown = useMemo(
    () => (subText ? (JSON.parse(subText) as ReferenceLike) : reference),
    [subText, reference],
  );
  const settledQuery = useDeferredValue(query);
  const search = useMemo(() => createSearch(shown, settledQuery), [shown, settledQuery]);

  // A search or another component would hide the rows that have been picked.
  const [seen, setSeen] = useState(folding);
  if (seen !== folding) {
    setSeen(folding);
    if (folding?.rows) {
      setQuery('');
      setSubcomponent(undefined);
    }
  }

  const root = useRef<HTMLDivElement>(null);
  useEffect(() => keepFocusIn(root.current as HTMLElement), []);

  useEffect(() => {
    const isOfArgs = store.state.groups.some(({ id, isSole }) => isSole && id === folding?.picked);
    const row = (isOfArgs || folding?.picked === ARGS) && root.current?.querySelector('[data-field]');
    if (row) focusRow(row);
  }, [store, folding]);

  const onKeyDown = (event: React.KeyboardEvent): void => {
    const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : '';
    // What is typed and is no edit yet is the browser's to undo.
    if (
      (key !== 'z' && key !== 'y') ||
      (event.target as Element).closest('[type="search"], form, [data-draft]')
    )
      return;
    event.preventDefault();
    store.command({ type: key === 'y' || event.shiftKey ? 'redo' : 'undo' });
  };
  return (
    <div ref={root} style={{ display: 'contents' }} onKeyDown={onKeyDown}>
      <Toolbar
        {...{ store, info, query, subcomponent }}
        title={reference.title}
        onQuery={setQuery}
        onSubcomponent={setSubcomponent}
      />
      <Failures store={store} />
      <Scroller tabIndex={0} role="group" aria-label="Props tree" data-tree>
        {subText ? (
          <ReferenceView reference={shown} search={search} />
        ) : (
          <FoldingContext.Provider value={folding}>
            <Sections store={store} story={story} query={settledQuery} />
          </FoldingContext.Provider>
        )}
      </Scroller>
      {info.canSave && <SaveBar store={store} story={story} />}
      <CallLog store={store} />
    </div>
  );
}
