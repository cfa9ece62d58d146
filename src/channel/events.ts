export const ADDON_ID = 'storybook-addon-uniform-props';
export const PANEL_ID = `${ADDON_ID}/panel`;
export const PARAMETER = 'uniformProps';

export const TO_PREVIEW = `${ADDON_ID}/to-preview`;
export const TO_MANAGER = `${ADDON_ID}/to-manager`;

/** Between the preview and the dev server. */
export const SAVE_REQUEST = `${ADDON_ID}/save-request`;
export const SAVE_RESPONSE = `${ADDON_ID}/save-response`;

/** The query parameter that carries a story's edits. */
export const LINK_PARAMETER = 'props';

/** Under this name a frame that holds a copy of a story has its host, first on its element and then on its window. */
export const FRAME_HOST = '__uniformPropsHost';
