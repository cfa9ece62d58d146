import { PointerDefaultIcon } from '@storybook/icons';
import React, { useEffect, type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { PICKER_KEYS } from '../../channel/picker.ts';
import { accentColor, QuietButton, tint } from '../../ui/styles.ts';
import { useSelected } from '../state/panel-context.ts';
import type { PanelStore } from '../state/store.ts';

const Toggle = styled(QuietButton)(({ theme }) => ({
  '&[aria-pressed="true"]': { color: accentColor(theme), background: tint(theme, 0.08) },
}));

const Spoken = styled.span({
  position: 'absolute',
  width: 1,
  height: 1,
  overflow: 'hidden',
  clipPath: 'inset(50%)',
});

export const togglePicker = (store: PanelStore): void =>
  store.post({ type: 'pick', step: store.state.picking?.isOn ? 'stop' : 'start' });

export function PickButton({ store }: { store: PanelStore }): ReactElement {
  const { isOn = false, name } = useSelected(store, ({ picking }) => picking) ?? {};
  useEffect(() => {
    const forward = (event: KeyboardEvent): void => {
      const step = PICKER_KEYS.get(event.key);
      // A person who has gone on to type means no element by a key.
      if (!step || (step !== 'stop' && (event.target as Element).matches('input, textarea, select'))) return;
      event.preventDefault();
      event.stopPropagation();
      store.post({ type: 'pick', step });
    };
    if (isOn) window.addEventListener('keydown', forward, true);
    return () => window.removeEventListener('keydown', forward, true);
  }, [store, isOn]);
  return (
    <>
      <Toggle
        type="button"
        aria-label="Pick an element"
        title="Pick an element (Alt+P). The arrow keys move, Enter picks, and Escape ends it."
        aria-pressed={isOn}
        onMouseDown={(event) => {
          // The story keeps the focus, and so an open menu stays open.
          if (document.activeElement instanceof HTMLIFrameElement) event.preventDefault();
        }}
        onClick={() => togglePicker(store)}
      >
        <PointerDefaultIcon size={12} />
        Pick
      </Toggle>
      <Spoken aria-live="polite">{isOn && name}</Spoken>
    </>
  );
}
