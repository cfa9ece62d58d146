import { exec } from 'node:child_process';
import { rmSync } from 'node:fs';
import { promisify } from 'node:util';
import { serve } from '../../scripts/serve.mjs';
import { REPOSITORY, temporaryFolder } from './project.ts';

/** Builds a Storybook of `test/fixtures`, and serves it from a sub-path. */
export async function serveBuilt(fixture, env = {}) {
  const folder = temporaryFolder();
  await promisify(exec)(
    `storybook build --config-dir test/fixtures/${fixture}/.storybook --output-dir "${folder}" --quiet --loglevel error`,
    { cwd: REPOSITORY, env: { ...process.env, NODE_ENV: 'production', ...env } },
  );
  const { url, stop } = await serve(folder, '/sub/path');
  return {
    url,
    stop() {
      stop();
      rmSync(folder, { recursive: true });
    },
  };
}
