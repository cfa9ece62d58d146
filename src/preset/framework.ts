import { ADDON_ID } from '../channel/events.ts';
import { installedFolder, toPosix } from '../extract/project/paths.ts';
import type { Framework } from '../frameworks/framework.ts';
import { FRAMEWORKS } from '../frameworks/index.ts';
import { OWN_BUILD } from '../plugin/own-files.ts';
import type { StorybookOptions } from './project.ts';
import path from 'node:path';

type Named = string | { name: string };

export const coreOf = ({ presets }: StorybookOptions): Promise<{ builder?: Named; renderer?: string }> =>
  presets.apply('core', {});

/** Nothing for a renderer that needs no more than its args, such as HTML's or Preact's. */
export async function frameworkOf(storybook: StorybookOptions): Promise<Framework | undefined> {
  // Some frameworks name no renderer.
  const given =
    (await coreOf(storybook)).renderer ??
    (await storybook.presets.apply<Named | undefined>('framework')) ??
    '';
  const place = toPosix(typeof given === 'string' ? given : given.name);
  // The folders above a package say nothing of it.
  const name =
    /.*(?:^|\/)(@storybook\/[^/]+)/.exec(place)?.[1] ??
    installedFolder(place)?.replace(/.*\/node_modules\//, '') ??
    path.posix.basename(place);
  return FRAMEWORKS.find(({ storybook: pattern }) => pattern.test(name));
}

/** The module of this Storybook's preview annotations. */
export async function annotationsFile(storybook: StorybookOptions): Promise<string> {
  return `${OWN_BUILD}preview/${(await frameworkOf(storybook))?.preview ?? 'neutral'}/annotations.js`;
}

/** The package's own `/preview` is React's. For any other renderer, this leads each name of it to that renderer's. */
export async function previewAliases(storybook: StorybookOptions): Promise<[name: string, file: string][]> {
  const file = await annotationsFile(storybook);
  const names = [
    `${ADDON_ID}/preview`,
    `${ADDON_ID}/preview.js`,
    path.posix.join(OWN_BUILD, '../preview.js'),
  ];
  return file.endsWith('/react/annotations.js') ? [] : names.map((name) => [name, file]);
}
