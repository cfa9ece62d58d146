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

const coreOf = ({
  presets,
}: StorybookOptions): Promise<{ builder?: string | { name: string }; renderer?: string }> =>
  presets.apply('core', {});

/** Nothing for one that the addon does not know. */
export async function rendererOf(storybook: StorybookOptions): Promise<string | undefined> {
  const { renderer = '@storybook/react' } = await coreOf(storybook);
  return /@storybook[\\/](react|vue3)(?:[\\/]|$)/.exec(renderer)?.[1];
}

export async function limitationOf(storybook: StorybookOptions): Promise<string | undefined> {
  const [{ builder = 'builder-vite' }, renderer] = await Promise.all([
    coreOf(storybook),
    rendererOf(storybook),
  ]);
  const bundler = /builder-(vite|webpack5|rsbuild)(?:[\\/]|$)/.exec(
    typeof builder === 'string' ? builder : builder.name,
  )?.[1];
  if (!renderer || (renderer === 'vue3' && bundler !== 'vite'))
    return 'The Props panel works with React, and with Vue on Vite. It is off in this Storybook.';
  return bundler
    ? undefined
    : 'Types are read with Vite, webpack and Rsbuild only, so controls here come from values alone.';
}
