import { addons } from 'storybook/manager-api';

addons.setConfig({ selectedPanel: 'storybook-addon-uniform-props/panel' });
