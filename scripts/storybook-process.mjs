import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';

/** The environment of a user's shell: without what a test runner or an npm script has set. */
function userEnvironment(cwd) {
  const kept = Object.entries(process.env).filter(
    ([name]) =>
      !/^(?:VITEST|NODE_ENV$|NODE_PATH$|TEST$|MODE$|DEV$|PROD$|SSR$|CI$|npm_(?:config_local_prefix|config_user_agent|package|lifecycle))/.test(
        name,
      ),
  );
  return {
    ...Object.fromEntries(kept),
    STORYBOOK_DISABLE_TELEMETRY: '1',
    PATH: path.join(cwd, 'node_modules/.bin') + path.delimiter + process.env.PATH,
  };
}

function start(command, cwd) {
  const child = spawn(command, {
    cwd,
    shell: true,
    detached: true,
    env: userEnvironment(cwd),
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let text = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (text += chunk));
  return { child, output: () => stripVTControlCharacters(text) };
}

export async function run(command, cwd) {
  const { child, output } = start(command, cwd);
  const [status] = await once(child, 'close');
  return { status, output: output() };
}

export async function mustRun(command, cwd) {
  const { status, output } = await run(command, cwd);
  if (status !== 0) throw new Error(`${command} ended with ${status}:\n${output}`);
  return output;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts `storybook dev` in a project, and waits until it answers. */
export async function startStorybook(cwd, flags = '') {
  const port = await freePort();
  const url = `http://localhost:${port}`;
  const { child, output } = start(`storybook dev --port ${port} --ci --no-version-updates ${flags}`, cwd);
  const stop = () =>
    void ((child.exitCode ?? child.signalCode) === null && process.kill(-child.pid, 'SIGKILL'));
  for (
    const deadline = Date.now() + 120_000;
    child.exitCode === null && Date.now() < deadline;
    await setTimeout(50)
  ) {
    if ((await fetch(`${url}/iframe.html`).catch(() => undefined))?.ok)
      return { url, output, stop, pid: child.pid };
  }
  stop();
  throw new Error(`Storybook did not start:\n${output()}`);
}
