import path from 'node:path';
import { FRAME_HOST } from '../channel/events.ts';
import { OWN_BUILD } from '../plugin/own-files.ts';
import { ROUTES } from '../registry/routes.ts';

/** In a frame of the grid or the search, the guard has to be there before any of the project's code runs. */
export const previewHead = (head = ''): string =>
  `<script>try { window.frameElement?.${FRAME_HOST}?.enter(window); } catch {}</script>${head}`;

/** The libraries that the panel loads when a story needs them. */
export const staticDirs = (existing: unknown[] = []): unknown[] => [
  ...existing,
  { from: `${OWN_BUILD}libraries`, to: `/${path.posix.dirname(ROUTES.library(''))}` },
];
