import React from 'react';
import { addons, types } from 'storybook/manager-api';
import { ADDON_ID, PANEL_ID, PARAMETER, TO_MANAGER, TO_PREVIEW } from '../channel/events.ts';
import type { Envelope } from '../channel/messages.ts';
import { decode, encode } from '../channel/wire.ts';
import { Panel, PanelTitle } from './panel.tsx';
import { PanelStore } from './state/store.ts';

addons.register(ADDON_ID, (api) => {
  const store = new PanelStore((storyId, message) =>
    api.emit(TO_PREVIEW, { storyId, body: encode(message) } satisfies Envelope),
  );
  api.on(TO_MANAGER, ({ storyId, body }: Envelope) => store.receive(storyId, decode(body)));
  addons.add(PANEL_ID, {
    type: types.PANEL,
    paramKey: PARAMETER,
    title: () => <PanelTitle store={store} />,
    render: ({ active }) => (active ? <Panel store={store} /> : null),
  });
});
