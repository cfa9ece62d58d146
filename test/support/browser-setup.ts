import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { ensureBrowser } from '../../scripts/browser.mjs';
import { serve } from '../../scripts/serve.mjs';
import { REPOSITORY, temporaryFolder } from './project.ts';

/** Builds the fixture Storybook once, and serves it from a sub-path. */
export default async function setup({ provide }) {
  ensureBrowser();
  const folder = temporaryFolder();
  execSync(
    `storybook build --config-dir test/fixtures/storybook/.storybook --output-dir "${folder}" --quiet --loglevel error`,
    { cwd: REPOSITORY, stdio: 'inherit', env: { ...process.env, NODE_ENV: 'production' } },
  );
  const { url, stop } = await serve(folder, '/sub/path');
  provide('storybookUrl', url);
  return () => {
    stop();
    rmSync(folder, { recursive: true });
  };
}
