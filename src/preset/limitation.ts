import { expectBuilder } from './shared-pass.ts';
import { warn, type StorybookOptions } from './project.ts';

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

export async function limitationOf({ presets }: StorybookOptions): Promise<string | undefined> {
  const { builder, renderer } = await presets.apply(
    'core',
    {} as { builder?: string | { name: string }; renderer?: string },
  );
  if (renderer && !/@storybook[\\/]react(?:[\\/]|$)/.test(renderer))
    return 'The Props panel works with React only, and is off in this Storybook.';
  const builderName = typeof builder === 'string' ? builder : builder?.name;
  if (builderName && !/builder-(?:vite|webpack5|rsbuild)(?:[\\/]|$)/.test(builderName))
    return 'Types are read with Vite, webpack and Rsbuild only, so controls here come from values alone.';
  return undefined;
}
