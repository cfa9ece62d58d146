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
  project: { vitest: { config: { snapshotOptions: { updateSnapshot: UpdateMode } } } };
}

/** A plugin for the Vitest project that runs `@storybook/addon-vitest`. It takes the same snapshots as the test-runner. */
export function uniformSnapshots(options: SnapshotOptions = {}): Plugin {
  checkOptions(options);
  // A command runs in Node, so the browser needs no right to write files.
  const uniformPropsCheck = ({ project }: CommandContext, wire: string): Verdict =>
    checkStory(wire, options, project.vitest.config.snapshotOptions.updateSnapshot);
  const test = {
    setupFiles: [fileURLToPath(new URL('vitest-setup.js', import.meta.url))],
    browser: { commands: { uniformPropsCheck } },
  };
  return { name: 'uniform-props:snapshots', config: () => ({ test }) as object };
}
