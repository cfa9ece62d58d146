import { decorators, loaders } from './annotations.ts';

interface FactoryPreview {
  _tag?: string;
  composed?: { decorators?: unknown[]; loaders?: unknown[] };
}

/** Adds the annotations to a preview that `definePreview` made. Any other preview gets them from Storybook. */
export function joinPreview(previewModule: { default?: FactoryPreview }): void {
  const preview = previewModule.default;
  if (preview?._tag !== 'Preview' || !preview.composed) return;
  preview.composed.decorators = [...new Set([...(preview.composed.decorators ?? []), ...decorators])];
  preview.composed.loaders = [...new Set([...(preview.composed.loaders ?? []), ...loaders])];
}
