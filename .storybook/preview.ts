import addonDocs from '@storybook/addon-docs';
import { definePreview } from '@storybook/react-vite';
import '../stories/demo.css';

export default definePreview({
  addons: [addonDocs()],
  parameters: { layout: 'centered' },
});
