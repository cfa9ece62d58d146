export type Lists = Record<string, readonly unknown[] | undefined>;

interface FactoryPreview {
  _tag?: string;
  composed?: Lists;
}

/** Storybook's own last steps, which infer controls from what the others have said. */
const isLast = (entry: unknown): number => Number('secondPass' in Object(entry));

/** Adds annotations to a preview that `definePreview` made. Any other preview gets them from Storybook. */
export function joinPreview(previewModule: { default?: FactoryPreview }, ...annotations: Lists[]): void {
  const { _tag, composed } = previewModule.default ?? {};
  if (_tag === 'Preview' && composed) addAnnotations(composed, ...annotations);
}

export const hasOurs = ({ decorators = [] }: Lists): boolean =>
  decorators.some((one) => 'isUniformProps' in Object(one));

export function addAnnotations(composed: Lists, ...annotations: Lists[]): void {
  for (const [name, ours = []] of annotations.flatMap(Object.entries))
    composed[name] = [...new Set([...(composed[name] ?? []), ...ours])].toSorted(
      (left, right) => isLast(left) - isLast(right),
    );
}
