import { defineConfig } from 'vitest/config';

const project = (name: string, folders: string, timeout: number, extra = {}) => ({
  test: {
    name,
    include: [`test/${folders}/**/*.test.ts`],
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
      project('node', '{unit,extract,plugin,cli,testing}', 90_000),
      project('browser', 'browser', 90_000, { globalSetup: 'test/browser/setup.ts' }),
      project('installed', 'installed', 300_000, { globalSetup: 'test/installed/setup.ts' }),
    ],
  },
});
