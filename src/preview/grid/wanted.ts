import { VARIANTS_ATTRIBUTE } from '../../channel/messages.ts';
import type { Context } from '../storybook/context.ts';
import { editsOf } from '../writes/story-edits.ts';

/** The canvases that hold a grid, each with what takes it away. */
export const grids = new WeakMap<object, Promise<{ remove(): Promise<void> }>>();

/** What a story's canvas is to vary by: as a doc block says, else the panel or a link, else the story. */
export function wantedVariants(context: Context): string[] | 'auto' | undefined {
  const { id, viewMode, canvasElement, parameters, usesMount } = context;
  const ofBlock = (canvasElement as Element | undefined)?.getAttribute?.(VARIANTS_ATTRIBUTE);
  const chosen = viewMode === 'story' ? editsOf(id).vary?.slice() : undefined;
  const wanted = ofBlock
    ? (JSON.parse(ofBlock) as string[] | 'auto')
    : (chosen ?? parameters.uniformProps?.variants);
  return usesMount || wanted?.length === 0 ? undefined : wanted;
}
