import React from 'react';
import { addons, types } from 'storybook/manager-api';
import { ADDON_ID, PANEL_ID, PARAMETER, SAVE_RESPONSE, TO_MANAGER, TO_PREVIEW } from '../channel/events.ts';
import type { Envelope } from '../channel/messages.ts';
import type { SaveEnvelope } from '../channel/save.ts';
import { decode, encode } from '../values/wire.ts';
import { followInAddress } from './address.ts';
import { afterLibraries } from './libraries.ts';
import { Panel, PanelTitle } from './panel.tsx';
import { PanelStore } from './state/store.ts';
import { togglePicker } from './toolbar/pick-button.tsx';

addons.register(ADDON_ID, (api) => {
  const store = new PanelStore(({ storyId, refId, target }, message) => {
    const envelope: Envelope = { storyId, target, body: encode(message) };
    api.emit(TO_PREVIEW, { ...envelope, options: { target: refId ?? 'storybook-preview-iframe' } });
  });
  // A listener's `this` is the event, which says from which Storybook it came.
  api.on(TO_MANAGER, function (this: { refId?: string }, { storyId, target, body }: Envelope) {
    const { refId } = this;
    afterLibraries(body, () =>
      (target === undefined ? store : store.elements.get(target))?.receive(storyId, refId, decode(body)),
    );
  });
  api.on(SAVE_RESPONSE, (response: SaveEnvelope) => store.hearServer(response));
  followInAddress(api, store);
  addons.add(PANEL_ID, {
    type: types.PANEL,
    paramKey: PARAMETER,
    title: () => <PanelTitle store={store} />,
    render: ({ active }) => (active ? <Panel store={store} /> : null),
  });
  void api.setAddonShortcut(ADDON_ID, {
    label: 'Pick an element',
    defaultShortcut: ['alt', 'P'],
    actionName: 'pick',
    action() {
      if (!store.state.story?.info.canPick) return;
      api.setSelectedPanel(PANEL_ID);
      togglePicker(store);
    },
  });
  takePlaceOfControls();
});

/** Storybook opens the first tab, and has no way to order them but that of their registration. */
function takePlaceOfControls(): void {
  const panels = addons.getElements(types.PANEL);
  if ('addon-controls' in panels) return;
  for (const [id, panel] of Object.entries(panels).filter(([other]) => other !== PANEL_ID)) {
    delete panels[id];
    panels[id] = panel;
  }
}
