import { coreOf } from './framework.ts';
import { warn, type StorybookOptions } from './project.ts';
import { expectBuilder } from './shared-pass.ts';

/** Tells the panel, and once the terminal, what the addon cannot do in this Storybook. */
export async function managerHead(
  head: string | undefined,
  storybook: StorybookOptions,
): Promise<string | undefined> {
  const limitation = await limitationOf(storybook);
  if (!limitation) {
    expectBuilder(storybook);
    return head;
  }
  warn(limitation);
  return `${head ?? ''}<meta name="uniform-props-limitation" content="${limitation}">`;
}

export async function limitationOf(storybook: StorybookOptions): Promise<string | undefined> {
  const { builder = 'builder-vite' } = await coreOf(storybook);
  return /builder-(?:vite|webpack5|rsbuild)(?:[\\/]|$)/.test(
    typeof builder === 'string' ? builder : builder.name,
  )
    ? undefined
    : 'Types are read with Vite, webpack and Rsbuild only, so controls here come from values alone.';
}
