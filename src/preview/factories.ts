import { decorators } from './annotations.ts';

interface FactoryPreview {
  _tag?: string;
  composed?: { decorators?: unknown[] };
}

/** Adds the decorator to a preview that `definePreview` made. Any other preview gets it from Storybook. */
export function joinPreview(previewModule: { default?: FactoryPreview }): void {
  const preview = previewModule.default;
  if (preview?._tag !== 'Preview' || !preview.composed) return;
  preview.composed.decorators = [...new Set([...(preview.composed.decorators ?? []), ...decorators])];
}
