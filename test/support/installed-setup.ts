import { readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { ensureBrowser } from '../../scripts/browser.mjs';
import { mustRun } from '../../scripts/storybook-process.mjs';
import { REPOSITORY, temporaryFolder } from './project.ts';

/** Packs the addon once. Projects outside the checkout install that tarball. */
export default async function setup({ provide }) {
  ensureBrowser();
  const folder = temporaryFolder();
  await mustRun(`npm pack --ignore-scripts --pack-destination "${folder}"`, REPOSITORY);
  provide('tarball', path.join(folder, readdirSync(folder)[0]));
  return () => rmSync(folder, { recursive: true });
}
