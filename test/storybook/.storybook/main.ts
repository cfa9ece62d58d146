export default {
  framework: '@storybook/react-vite',
  stories: ['../*.stories.tsx'],
  addons: [{ name: 'storybook-addon-uniform-props', options: { source: true } }, '@storybook/addon-docs'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};
