import { FRAME_HOST } from '../../channel/events.ts';
import type { Guard } from './guard.ts';

/**
 * What a story's page gives a frame that holds a copy of it. Each has classes of its own, so only text
 * and JSON pass between them.
 */
export interface FrameHost {
  /** The edits that the copy has. */
  link: string;
  /** As JSON. */
  globals: string;
  guard: Guard;
  cell?: CellHost;
  search?: SearchHost;
}

/** A part of a frame, in pixels. */
export type Extent = Record<'left' | 'top' | 'width' | 'height' | 'pageHeight', number>;

export interface CellHost {
  /** Resolves when the cell may play, since only one frame can have the focus. Gives what ends its turn. */
  turn?(): Promise<() => void>;
  onReady(): void;
  onExtent(extent: Extent): void;
  /** Without a message, it has rendered again. */
  onError(message?: string): void;
  onCall(json: string): void;
  onAction(event: unknown): void;
  /** Set by the frame: takes up another `link` or other `globals`. */
  refresh?(): void;
}

export interface SearchHost {
  /** The dotted paths that have frozen the tab. */
  skipped: string[];
  isStopped(): boolean;
  /** Before each try, with the change as code. */
  onTry(change: string, paths: string[]): void;
  onReport(json: string): void;
}

/** Present in such a frame only. */
export const frameHost = (globalThis as { [FRAME_HOST]?: FrameHost })[FRAME_HOST];
