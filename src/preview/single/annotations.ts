import { annotationsFor } from '../decorator/annotations.ts';
import { NEUTRAL } from '../neutral/renderer.ts';

/** For a renderer that can show only one story in a page. */
export const { decorators, loaders, argsEnhancers } = annotationsFor({
  ...NEUTRAL,
  isSingle: true,
  copier: async () => (await import('./copier.ts')).copier,
});
