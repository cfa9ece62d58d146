import { AddIcon, CheckIcon } from '@storybook/icons';
import React, { useEffect, useState, type ReactElement } from 'react';
import { useStorybookApi, useStorybookState } from 'storybook/manager-api';
import { styled } from 'storybook/theming';
import { Notice } from '../../ui/row.tsx';
import { dangerColor, Muted, OutlineButton, QuietButton, tint } from '../../ui/styles.ts';
import { Input } from '../controls/control.ts';
import { useSelected } from '../state/panel-context.ts';
import type { PanelStore, TargetState } from '../state/store.ts';

const Bar = styled.form(({ theme }) => ({
  display: 'flex',
  flex: 'none',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: 6,
  padding: '5px 8px 5px 11px',
  borderTop: `1px solid ${theme.appBorderColor}`,
  background: tint(theme, 0.04),
  '& > div:first-of-type': { flex: '1 1 140px', overflowWrap: 'anywhere' },
}));

const Failure = styled.div(({ theme }) => ({ color: dangerColor(theme) }));

/** Offers to write the edits to the story's file, once there are any. */
export function SaveBar({ store, story }: { store: PanelStore; story: TargetState }): ReactElement | null {
  const saving = useSelected(store, (state) => state.saving);
  const [name, setName] = useState<string>();
  const result = saving === 'busy' ? undefined : saving;
  const saved = result && 'file' in result ? result : undefined;
  const canSave = story.status.isEdited;
  if (saved && name !== undefined) setName(undefined);
  if (!canSave && !saved) return null;

  const submit = (event: React.FormEvent): void => {
    event.preventDefault();
    store.save(name);
  };
  return (
    <Bar aria-label="Save edits" onSubmit={submit}>
      {result && 'error' in result ? (
        <Failure role="alert">Not saved. {result.error}</Failure>
      ) : (
        <Muted as="div" role="status">
          {saved ? `Saved to ${saved.file}.` : 'You have edited this story.'}
          {story.status.cautions?.map((caution) => (
            <Notice key={caution}>{caution}</Notice>
          ))}
        </Muted>
      )}
      {saved && saved.storyId !== store.state.storyId && (
        <GoToStory id={saved.storyId} refId={store.state.refId} />
      )}
      {canSave && name === undefined && (
        <>
          <OutlineButton type="submit" aria-disabled={saving === 'busy'}>
            <CheckIcon size={12} />
            Save to story file
          </OutlineButton>
          <OutlineButton type="button" onClick={() => setName('')}>
            <AddIcon size={12} />
            Save as new story
          </OutlineButton>
        </>
      )}
      {canSave && name !== undefined && (
        <>
          <span style={{ flex: '0 1 200px' }}>
            <Input
              aria-label="Name of the new story"
              placeholder="Name of the new story"
              autoFocus
              required
              value={name}
              onChange={(event) => setName((event.target as HTMLInputElement).value)}
            />
          </span>
          <OutlineButton type="submit" aria-disabled={saving === 'busy'}>
            Create story
          </OutlineButton>
          <QuietButton type="button" onClick={() => setName(undefined)}>
            Cancel
          </QuietButton>
        </>
      )}
    </Bar>
  );
}

/** Opens a new story as soon as Storybook has indexed it. */
function GoToStory({ id, refId }: { id: string; refId?: string }): null {
  const api = useStorybookApi();
  const { index, refs } = useStorybookState();
  const isIndexed = (refId ? refs[refId]?.index : index)?.[id] !== undefined;
  useEffect(() => {
    if (isIndexed) api.selectStory(id, undefined, { ref: refId });
  }, [api, id, refId, isIndexed]);
  return null;
}
