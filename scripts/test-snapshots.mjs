// Builds the demo and holds it against its snapshots. Arguments go to the test-runner: `-- -u` updates them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ensureBrowser } from './browser.mjs';
import { serve } from './serve.mjs';

async function run(command) {
  const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'exit');
  if (status !== 0) process.exit(status ?? 1);
}

ensureBrowser();
await run('storybook build --quiet --loglevel warn');
const { url, stop } = await serve('storybook-static');
await run(`test-storybook --index-json --url ${url} ${process.argv.slice(2).join(' ') || '--ci'}`);
stop();
