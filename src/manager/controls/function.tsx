import { LinkIcon } from '@storybook/icons';
import React, { type ReactElement } from 'react';
import { Muted, OutlineButton } from '../../ui/styles.ts';
import { NEW_FUNCTION, ownValue } from '../../values/data.ts';
import { useSelected, useTree } from '../state/panel-context.ts';
import type { ControlProps } from './control.ts';
import { focusSoon } from './focus.ts';

export function FunctionControl({ path, value, onChange, input }: ControlProps): ReactElement {
  const { store, pairs, nameOf } = useTree();
  const name = nameOf(path);
  const heardAs = useSelected(
    store,
    ({ story }) => ownValue(story?.status.heardAs, path.join('.')) as string | undefined,
  );
  const count = useSelected(store.root, ({ counts }) => Number(ownValue(counts, heardAs ?? name) ?? 0));
  const bound = useSelected(
    store,
    ({ story }) => ownValue(story?.status.bindings, name) as string | undefined,
  );
  const prop = bound ?? pairs.get(name);
  const isGiven = (value !== undefined && value !== null) || bound !== undefined;
  return (
    <>
      {(heardAs ?? isGiven) ? (
        <Muted>
          {count} {count === 1 ? 'call' : 'calls'}
        </Muted>
      ) : (
        <OutlineButton
          type="button"
          aria-label={`Listen to ${name}`}
          title={
            isGiven ? 'Wrap this function, to log its calls' : 'Pass a function that only logs its calls'
          }
          disabled={input.disabled}
          onClick={(event) => {
            focusSoon(event.currentTarget, `Reset ${name}`, `Unset ${name}`);
            if (isGiven) store.command({ type: 'listen', prop: path[0] ?? '' });
            else onChange(NEW_FUNCTION);
          }}
        >
          Listen
        </OutlineButton>
      )}
      {prop === '' && <Muted>· linked by the story</Muted>}
      {prop && (
        <OutlineButton
          type="button"
          aria-pressed={bound !== undefined}
          aria-label={`Link ${name} to ${prop}`}
          title={`Feed what ${name} reports back into ${prop}`}
          onClick={() =>
            store.command({ type: 'bind', callback: name, prop: bound === undefined ? prop : null })
          }
        >
          <LinkIcon size={12} />
          {bound === undefined ? 'Link' : 'Linked'} to {prop}
        </OutlineButton>
      )}
    </>
  );
}
