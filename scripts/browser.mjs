import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { globSync } from 'tinyglobby';

// The headless shell has no window of its own to draw, and opens a Storybook a third faster.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  String.raw`C:\Program Files\Google\Chrome\Application\chrome.exe`,
];

function findBrowser() {
  const { CHROME_PATH, PATH = '' } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH))
    throw new Error(`CHROME_PATH is ${CHROME_PATH}, which does not exist.`);
  const onPath = NAMES.flatMap((name) => PATH.split(path.delimiter).map((folder) => path.join(folder, name)));
  const playwrights = chromium.executablePath();
  const shells = globSync('*/{chrome-headless-shell,headless_shell}', {
    cwd: playwrights.replace(/chromium-(\d+).*/, 'chromium_headless_shell-$1'),
    absolute: true,
  });
  return CHROME_PATH ?? [...shells, ...onPath, ...USUAL_PLACES, playwrights].find((file) => existsSync(file));
}

/** Installs Playwright's Chromium, else Debian's, where the machine has none. */
export function ensureBrowser() {
  const installers = [
    'playwright-core install chromium',
    ...['chromium-headless-shell', 'chromium'].map(
      (name) => `apt-get update && apt-get install -y --no-install-recommends ${name} fonts-liberation`,
    ),
  ];
  for (const command of installers) {
    if (findBrowser()) return;
    console.log(`No Chrome or Chromium found. Trying: ${command}`);
    spawnSync(command, {
      shell: true,
      stdio: 'inherit',
      timeout: 300_000,
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    });
  }
  if (!findBrowser())
    throw new Error(
      'The tests need Chrome or Chromium. Install one, and put it on PATH or name it in CHROME_PATH.',
    );
}

export function launchOptions() {
  return {
    executablePath: findBrowser(),
    args: [
      '--disable-gpu',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
    ],
  };
}
