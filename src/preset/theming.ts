import { createRequire } from 'node:module';

/** The doc block imports `storybook/theming`, which 8.6 has only under `internal`. */
export function themingStandIn(): string | undefined {
  const { exports } = createRequire(import.meta.url)('storybook/package.json') as { exports: object };
  return './theming' in exports ? undefined : 'storybook/internal/theming';
}
