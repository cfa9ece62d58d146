import { ensureBrowser } from '../../scripts/browser.mjs';
import { serveBuilt } from './built-storybook.ts';

/** Builds the fixture Storybook once. */
export default async function setup({ provide }) {
  ensureBrowser();
  const { url, stop } = await serveBuilt('storybook');
  provide('storybookUrl', url);
  return stop;
}
