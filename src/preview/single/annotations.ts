import { NEUTRAL } from '../neutral/renderer.ts';
import { annotationsFor } from '../renderer.ts';

/** For a renderer that can show only one story in a page. */
export const { decorators, loaders, argsEnhancers } = annotationsFor({
  ...NEUTRAL,
  isSingle: true,
  copier: async () => (await import('./copier.ts')).copier,
});
