import { ROUTES } from '../registry/routes.ts';

/** The libraries that few stories need. The build makes a file of each, and leads their imports to `loaded`. */
export type Library = 'markdown-to-jsx' | 'jsep' | 'jmespath' | 'regexpp';

/** What in a message shows that its Reference needs one. */
const NEEDED_FOR: [Library, RegExp][] = [
  ['jsep', /"(?:visibleOn|disableOn|template|enumSource|condition)\\*"/],
  ['jmespath', /"inject\\*"/],
  ['regexpp', /"pattern\\*"/],
];

export const loaded: Partial<Record<Library, object>> = {};

/** Taken at the start, since the manager changes its address. */
const BASE = document.baseURI;

export async function loadLibrary(name: Library): Promise<void> {
  loaded[name] ??= (await import(String(new URL(ROUTES.library(name), BASE)))) as object;
}

let waiting: Promise<void> | undefined;

/** Takes a message once the libraries that it needs are there, and after all those before it. */
export function afterLibraries(message: string, take: () => void): void {
  const lacking = NEEDED_FOR.filter(([name, sign]) => !loaded[name] && sign.test(message));
  if (!waiting && lacking.length === 0) return take();
  const turn = Promise.allSettled([waiting, ...lacking.map(([name]) => loadLibrary(name))]).then(() => {
    if (waiting === turn) waiting = undefined;
    take();
  });
  waiting = turn;
}
