import { createRequire } from 'node:module';
import path from 'node:path';
import { toPosix } from '../extract/project/paths.ts';

/** The folder of the addon's build, for the files that others load by their paths. */
export const OWN_BUILD = toPosix(
  path.join(createRequire(import.meta.url).resolve('storybook-addon-uniform-props/package.json'), '../dist/'),
);

/** A linked copy of the addon lies outside `node_modules`, and would be read as the user's source. */
export const isOwnFile = (file: string): boolean =>
  file.startsWith(OWN_BUILD) || file === path.posix.join(OWN_BUILD, '../preview.js');
