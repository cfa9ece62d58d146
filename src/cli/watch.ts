import { once } from 'node:events';
import { statSync } from 'node:fs';
import path from 'node:path';
import { watch as watchFiles } from 'chokidar';
import type { Extractor } from '../extract/extractor.ts';
import { installedFolder, toPosix } from '../extract/project/paths.ts';
import { splitPattern } from '../extract/project/patterns.ts';
import { firstLineOf } from '../extract/project/warnings.ts';
import { isSourceFile } from '../syntax/endings.ts';

/** An editor's save is often several events. */
const SETTLE_MS = 50;
/** Some disks date a file to the nearest two seconds. */
const CLOCK_SLACK_MS = 2000;

/** Runs the export now and after each change, until the process ends. */
export async function watch(
  extractor: Extractor,
  entries: string[],
  run: () => Promise<unknown>,
): Promise<number> {
  const { root } = extractor.settings;
  const bases = (entries.length > 0 ? entries : ['.'])
    .filter((entry) => !entry.startsWith('!'))
    .map((entry) => path.resolve(splitPattern(entry.replace(/(?<=\.\w+)#[\w$]+$/, ''), root).base));
  const isSkipped = (file: string): boolean =>
    !bases.includes(file) && /^(?:node_modules|\.git|storybook-static)$/.test(path.basename(file));
  const watcher = watchFiles(bases, { ignoreInitial: true, ignored: isSkipped });
  // An imported file is watched only once it has been read, and may have changed in between.
  const follower = watchFiles([]);
  const followedSince = new Map<string, number>();
  let timer: NodeJS.Timeout | undefined;

  const runAndFollow = async (): Promise<void> => {
    const since = Date.now() - CLOCK_SLACK_MS;
    await run();
    const outside = [...extractor.dependencies()].filter(
      (file) =>
        !installedFolder(file) &&
        !file.endsWith('/') &&
        !followedSince.has(file) &&
        !bases.some((base) => `${file}/`.startsWith(`${toPosix(base)}/`)),
    );
    for (const file of outside) followedSince.set(file, since);
    follower.add(outside);
  };
  try {
    await once(watcher, 'ready');
    let running = runAndFollow();
    const onEvent = (event: string, changed: string): void => {
      if (event !== 'add' && event !== 'change' && event !== 'unlink') return;
      const file = toPosix(changed);
      // The export's own output must not start another.
      if (!isSourceFile(file) && !/[tj]sconfig.*\.json$/.test(file) && !extractor.dependencies().has(file))
        return;
      extractor.invalidate({ file, event });
      clearTimeout(timer);
      timer = setTimeout(() => {
        running = running
          .then(runAndFollow)
          .catch((error: unknown) => console.error(`uniform-props: ${firstLineOf(error)}`));
      }, SETTLE_MS);
    };
    watcher.on('all', onEvent);
    follower.on('all', (event, file) => {
      const since = followedSince.get(toPosix(file)) ?? 0;
      followedSince.set(toPosix(file), 0);
      const isAsRead =
        event === 'add' && (statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) < since;
      if (!isAsRead) onEvent(event, file);
    });
    await running;
    return await new Promise<never>(() => undefined);
  } finally {
    clearTimeout(timer);
    await Promise.all([watcher.close(), follower.close()]);
  }
}
