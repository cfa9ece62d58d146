import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { settleObsolete } from './obsolete.ts';
import { Run, storiesOf, type StoryIndex } from './run.ts';
import {
  checkOptions,
  checkStory,
  directoryOf,
  type SnapshotOptions,
  type UpdateMode,
  type Verdict,
} from './snapshots.ts';

export type { SnapshotOptions };

interface CommandContext {
  project: { vitest: { snapshot: { options: { updateSnapshot: UpdateMode } } } };
}

interface VitestContext {
  vitest: { config: { reporters: unknown[] }; logger: { log(text: string): void } };
}

/** A plugin for the Vitest project that runs `@storybook/addon-vitest`. It takes the same snapshots as the test-runner. */
export function uniformSnapshots(options: SnapshotOptions = {}): Plugin {
  checkOptions(options);
  let run: Run | undefined;
  let hasRuns: boolean | undefined;
  let readIndex: (() => Promise<StoryIndex>) | undefined;
  // A command runs in Node, so the browser needs no right to write files. `u` in watch mode leaves the config as it is.
  const uniformPropsCheck = ({ project }: CommandContext, wire: string | null, id: string): Verdict => {
    if (hasRuns) run ??= new Run();
    if (wire === null) run?.note({ story: id });
    const mode = project.vitest.snapshot.options.updateSnapshot;
    return wire === null
      ? { outcomes: [] }
      : { ...checkStory(wire, options, mode, { id, run }), isSearched: options.search };
  };
  const configureVitest = ({ vitest }: VitestContext): void => {
    hasRuns = true;
    vitest.config.reporters.push({
      async onTestRunEnd() {
        const notes = run?.end();
        run = undefined;
        // A story file with a syntax error has failed the run, and then nothing is known to be obsolete.
        const index = notes && (await readIndex?.().catch(() => undefined));
        const report = index && settleObsolete(directoryOf(options), [...notes, { index: storiesOf(index) }]);
        if (report) vitest.logger.log(report);
      },
    });
  };
  const setup = fileURLToPath(new URL('vitest-setup.js', import.meta.url));
  const test = { setupFiles: [setup], browser: { commands: { uniformPropsCheck } } };
  const plugin: Plugin & { configureVitest: unknown } = {
    name: 'uniform-props:snapshots',
    enforce: 'pre',
    // Vite would come upon the setup file's import during the run, and reload the tests.
    config: () => ({ test, optimizeDeps: { include: ['storybook-addon-uniform-props/preview'] } }) as object,
    configResolved({ plugins }) {
      readIndex = plugins.find(({ name }) => name === 'uniform-props:storybook')?.api as typeof readIndex;
    },
    configureVitest,
    load(id) {
      if (path.resolve(id.replace(/\?.*/, '')) !== setup || !isVitest3()) return null;
      return readFileSync(setup, 'utf8').replace('vitest/browser', '@vitest/browser/context');
    },
  };
  return plugin;
}

/** It keeps the browser's commands in another module. */
function isVitest3(): boolean {
  const { version } = createRequire(import.meta.url)('vitest/package.json') as { version: string };
  return version.startsWith('3.');
}
