import { resolveOptions } from '../extract/options.ts';
import { Pass } from '../plugin/pass.ts';
import { addonOptions, storyFiles, warn, type StorybookOptions } from './project.ts';

let offer: (pass: Pass) => void;
const offered = new Promise<Pass>((resolve) => (offer = resolve));
let isExpected = false;
let latest: Pass | undefined;

/** A Storybook that has a manager also builds its preview, unless it is told not to. */
export function expectBuilder({
  ignorePreview,
  previewUrl,
}: StorybookOptions & Partial<Record<'ignorePreview' | 'previewUrl', unknown>>): void {
  isExpected ||= !ignorePreview && !previewUrl;
}

/** Takes the builder's pass, and loads the components beside the stories ahead of their use. With `rendersFirst`, no story waits for them. */
export function sharePass(pass: Pass, storybook: StorybookOptions, { rendersFirst = false } = {}): void {
  if (pass === latest) return;
  offer((latest = pass));
  void Promise.resolve(rendersFirst ? pass.whenFree() : undefined)
    .then(async () => pass.prepareBeside(await storyFiles(storybook)))
    .catch(() => undefined);
}

/** The builder's pass, which knows its aliases and hears of changes. A command without a builder gets another. */
export async function sharedPass(storybook: StorybookOptions): Promise<Pass> {
  if (isExpected) await offered;
  return (latest ??= new Pass(resolveOptions(addonOptions(storybook)), warn, { findsChanges: true }));
}
