import { STORIES_KEY, type ElementFile, type StoriesByExport } from '../../channel/elements.ts';
import { changedArgs } from '../../values/args.ts';
import type { Fields } from '../../values/data.ts';
import type { Context } from '../storybook/context.ts';

/** The file of a story that writes elements, and the story's name there. */
export function elementFileOf({ moduleExport }: Context): [file: ElementFile, name: string] | undefined {
  const stories = (globalThis as { [key: symbol]: StoriesByExport | undefined })[Symbol.for(STORIES_KEY)];
  return stories?.get(moduleExport as object);
}

let current: ElementFile | undefined;

/** A file's elements are edited for one story at a time. Without `taker`, they are as they are written. */
export function handElementsTo(context: Context, taker?: Pick<ElementFile, 'hooks' | 'onCall'>): void {
  if (current) Object.assign(current, { hooks: undefined, onCall: undefined });
  current = taker && elementFileOf(context)?.[0];
  if (current) Object.assign(current, taker);
}

/** The args that hold an edited element, as a render is to get them. */
export function editedElementsIn(context: Context, args: Fields): Fields {
  const hooks = elementFileOf(context)?.[0].hooks;
  return hooks ? changedArgs(args, hooks.withEdits(args) as Fields) : {};
}
