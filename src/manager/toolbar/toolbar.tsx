import {
  BeakerIcon,
  CheckIcon,
  CollapseIcon,
  CopyIcon,
  DownloadIcon,
  ExpandAltIcon,
  ReplyIcon,
  SearchIcon,
  UndoIcon,
} from '@storybook/icons';
import React, { memo, useEffect, useState, type ReactElement } from 'react';
import { createCopyToClipboardFunction } from 'storybook/internal/components';
import { styled } from 'storybook/theming';
import type { StoryInfo } from '../../channel/messages.ts';
import { createDocument, printDocument } from '../../reference/document.ts';
import type { Reference } from '../../reference/types.ts';
import { mutedColor, NARROW, QuietButton } from '../../ui/styles.ts';
import type { Fields } from '../../values/data.ts';
import { applyPatches } from '../../values/patch.ts';
import { linkTo } from '../address.ts';
import { Select } from '../controls/select.tsx';
import { useSelected } from '../state/panel-context.ts';
import type { PanelStore } from '../state/store.ts';
import { asJson, askForJsx, asStoryArgs } from './copy.ts';
import { PickButton } from './pick-button.tsx';

const Bar = styled.div(({ theme }) => ({
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: 2,
  padding: '4px 8px 4px 11px',
  borderBottom: `1px solid ${theme.appBorderColor}`,
  background: theme.background.content,
}));

const SearchField = styled.label(({ theme }) => ({
  display: 'flex',
  flex: '1 1 140px',
  alignItems: 'center',
  gap: 6,
  height: 28,
  color: mutedColor(theme),
  '&:focus-within': { color: theme.color.secondary },
  '& input': {
    flex: 1,
    minWidth: 0,
    height: '100%',
    padding: 0,
    border: 0,
    outline: 0,
    background: 'none',
    color: theme.color.defaultText,
    font: 'inherit',
    colorScheme: theme.base,
  },
  '& input::placeholder': { color: mutedColor(theme) },
  [NARROW]: { flexBasis: '100%' },
}));

const Gap = styled.span(({ theme }) => ({
  width: 1,
  height: 16,
  margin: '0 4px',
  background: theme.appBorderColor,
}));

interface ToolbarProps {
  store: PanelStore;
  info: StoryInfo;
  title: string;
  query: string;
  onQuery(query: string): void;
  subcomponent?: string;
  onSubcomponent(name: string | undefined): void;
}

/** It follows no value, so that typing does not draw it again. */
export const Toolbar = memo(function Toolbar({
  store,
  info,
  title,
  query,
  onQuery,
  subcomponent,
  onSubcomponent,
}: ToolbarProps): ReactElement {
  const canUndo = useSelected(store, ({ story }) => story?.status.canUndo ?? false);
  const canRedo = useSelected(store, ({ story }) => story?.status.canRedo ?? false);
  const canReset = useSelected(store, ({ story }) => story?.status.canReset ?? false);
  const isSearching = useSelected(store, ({ search }) => search?.isRunning ?? false);
  const values = (): Fields =>
    applyPatches(store.state.story?.values ?? {}, store.state.story?.status.asEdited ?? []);
  const names = Object.keys(info.subcomponents);
  const json = subcomponent ? info.subcomponents[subcomponent] : info.reference;
  // Not `disabled`, which would drop the focus when the last step is undone.
  const button = (label: string, isEnabled: boolean, run: () => void): object => ({
    type: 'button',
    'aria-label': label,
    title: label,
    'aria-disabled': !isEnabled,
    onClick: () => isEnabled && run(),
  });
  return (
    <Bar role="group" aria-label="Props tools">
      <SearchField>
        <SearchIcon size={13} />
        <input
          type="search"
          aria-label="Search props"
          placeholder="Search props"
          value={query}
          onChange={(event) => onQuery(event.target.value)}
        />
      </SearchField>
      {names.length > 0 && (
        <Select
          input={{ 'aria-label': 'Component to show' }}
          labels={[title || 'Story', ...names]}
          index={names.indexOf(subcomponent ?? '') + 1}
          onPick={(index) => onSubcomponent(names[index - 1])}
          style={{ flex: 'none', width: 'auto', maxWidth: 180, marginRight: 6 }}
        />
      )}
      {info.canPick && <PickButton store={store} />}
      <QuietButton {...button('Collapse all', true, () => store.fold({ isOpen: false }))}>
        <CollapseIcon size={12} />
      </QuietButton>
      <QuietButton {...button('Expand all', true, () => store.fold({ isOpen: true }))}>
        <ExpandAltIcon size={12} />
      </QuietButton>
      <QuietButton {...button('Undo', canUndo, () => store.command({ type: 'undo' }))}>
        <ReplyIcon size={13} />
      </QuietButton>
      <QuietButton {...button('Redo', canRedo, () => store.command({ type: 'redo' }))}>
        <ReplyIcon size={13} style={{ transform: 'scaleX(-1)' }} />
      </QuietButton>
      <QuietButton {...button('Reset all', canReset, () => store.reset([]))}>
        <UndoIcon size={12} />
        Reset all
      </QuietButton>
      {info.canSearch && (
        <QuietButton {...button('Find failures', !isSearching, () => store.findFailures())}>
          <BeakerIcon size={12} />
          Find failures
        </QuietButton>
      )}
      <Gap />
      <CopyButton label="Copy as JSON" caption="JSON" text={() => asJson(values())} />
      <CopyButton
        label="Copy as story args"
        caption="args"
        text={() => asStoryArgs(values(), store.state.story?.status.elementEdits)}
      />
      {info.canPick && <CopyButton label="Copy JSX" caption="JSX" text={() => askForJsx(store)} />}
      <CopyButton label="Copy link" caption="link" text={() => linkTo(store.state.story?.status.link)} />
      <QuietButton {...button('Download Reference', json !== undefined, () => download(json ?? ''))}>
        <DownloadIcon size={13} />
      </QuietButton>
    </Bar>
  );
});

function CopyButton({
  label,
  caption,
  text,
}: {
  label: string;
  caption: string;
  text(): string | Promise<string>;
}): ReactElement {
  const [isCopied, setIsCopied] = useState(false);
  useEffect(() => {
    const timer = isCopied ? setTimeout(() => setIsCopied(false), 1500) : undefined;
    return () => clearTimeout(timer);
  }, [isCopied]);
  return (
    <QuietButton
      type="button"
      aria-label={label}
      title={label}
      onClick={() =>
        void Promise.resolve(text())
          .then(createCopyToClipboardFunction())
          .then(() => setIsCopied(true))
      }
    >
      {isCopied ? <CheckIcon size={12} /> : <CopyIcon size={12} />}
      {caption}
    </QuietButton>
  );
}

/** As an export document, which says its format version and is what `diff` takes. */
function download(json: string): void {
  const reference = JSON.parse(json) as Reference;
  const href = URL.createObjectURL(
    new Blob([printDocument(createDocument([reference]))], { type: 'application/json' }),
  );
  Object.assign(document.createElement('a'), {
    href,
    download: `${reference.title || 'reference'}.json`,
  }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
