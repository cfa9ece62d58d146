import { createRequire } from 'node:module';

export function isStorybook8(): boolean {
  return (createRequire(import.meta.url)('storybook/package.json') as { version: string }).version.startsWith(
    '8.',
  );
}

/** The doc block imports `storybook/theming`, which 8.6 has only here. */
export const THEMING_IN_8 = 'storybook/internal/theming';
