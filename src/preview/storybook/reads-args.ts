import { takesArgs, type Context, type InternalContext } from './context.ts';
import { annotationsOf } from './internals.ts';

interface Hooks {
  prevMountedDecorators?: Set<object>;
  hookListsMap?: WeakMap<object, { deps?: unknown[] }[]>;
}

/** Whether the story's own code can take its args from its context. A build keeps the names of fields. */
export async function mayReadArgs(context: Context): Promise<boolean> {
  const { id, usesMount, originalStoryFn } = context;
  if (takesArgs(context) || usesMount || /\barguments\b/.test(String(originalStoryFn))) return true;
  const { meta, story } = await annotationsOf(id);
  const code = [meta, story].flatMap(({ decorators, loaders, beforeEach }) => [
    decorators,
    loaders,
    beforeEach,
  ]);
  return code.flat().some((one) => /\bargs\b/.test(String(one)));
}

/** `useArgs` leaves hooks that depend on the story's id. */
export function callsUseArgs(context: Context): boolean {
  const { id, hooks } = context as InternalContext;
  const { prevMountedDecorators = [], hookListsMap } = hooks as Hooks;
  return [...prevMountedDecorators].some((one) =>
    hookListsMap?.get(one)?.some(({ deps }) => deps?.includes(id)),
  );
}
