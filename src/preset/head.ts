import { FRAME_HOST } from '../channel/events.ts';

/** In a frame of the grid or the search, the guard has to be there before any of the project's code runs. */
export const previewHead = (head = ''): string =>
  `<script>try { window.frameElement?.${FRAME_HOST}?.enter(window); } catch {}</script>${head}`;
