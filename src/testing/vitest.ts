import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import {
  checkOptions,
  checkStory,
  type SnapshotOptions,
  type UpdateMode,
  type Verdict,
} from './snapshots.ts';

export type { SnapshotOptions };

interface CommandContext {
  project: { vitest: { snapshot: { options: { updateSnapshot: UpdateMode } } } };
}

/** A plugin for the Vitest project that runs `@storybook/addon-vitest`. It takes the same snapshots as the test-runner. */
export function uniformSnapshots(options: SnapshotOptions = {}): Plugin {
  checkOptions(options);
  // A command runs in Node, so the browser needs no right to write files. `u` in watch mode leaves the config as it is.
  const uniformPropsCheck = ({ project }: CommandContext, wire: string, storyId: string): Verdict => ({
    ...checkStory(wire, options, project.vitest.snapshot.options.updateSnapshot, storyId),
    isSearched: options.search,
  });
  const setup = fileURLToPath(new URL('vitest-setup.js', import.meta.url));
  const test = { setupFiles: [setup], browser: { commands: { uniformPropsCheck } } };
  return {
    name: 'uniform-props:snapshots',
    enforce: 'pre',
    config: () => ({ test }) as object,
    load(id) {
      if (path.resolve(id.replace(/\?.*/, '')) !== setup || !isVitest3()) return null;
      return readFileSync(setup, 'utf8').replace('vitest/browser', '@vitest/browser/context');
    },
  };
}

/** It keeps the browser's commands in another module. */
function isVitest3(): boolean {
  const { version } = createRequire(import.meta.url)('vitest/package.json') as { version: string };
  return version.startsWith('3.');
}
