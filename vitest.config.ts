import { defineConfig } from 'vitest/config';

const BROWSER = 'test/**/*.browser.test.ts';
const INSTALLED = 'test/installed/*.test.ts';

const project = (name: string, files: string, timeout: number, extra = {}) => ({
  test: {
    name,
    include: [files],
    testTimeout: timeout,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 15_000 } },
    ...extra,
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project('node', 'test/**/*.test.ts', 90_000, { exclude: [BROWSER, INSTALLED] }),
      project('browser', BROWSER, 90_000, { globalSetup: 'test/support/browser-setup.ts' }),
      project('installed', INSTALLED, 480_000, { globalSetup: 'test/support/installed-setup.ts' }),
    ],
  },
});
