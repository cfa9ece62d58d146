export const ADDON_ID = 'storybook-addon-uniform-props';
export const PANEL_ID = `${ADDON_ID}/panel`;
export const PARAMETER = 'uniformProps';

export const TO_PREVIEW = `${ADDON_ID}/to-preview`;
export const TO_MANAGER = `${ADDON_ID}/to-manager`;
