import { messageOf } from '../../values/errors.ts';

export interface Warning {
  /** Relative to the project root. */
  file: string;
  line?: number;
  message: string;
}

export function printWarning({ file, line, message }: Warning): string {
  return `${file}${line === undefined ? '' : `:${line}`}: ${message}`;
}

export function uniqueWarnings(warnings: Iterable<Warning>): Warning[] {
  return [...new Map([...warnings].map((warning) => [printWarning(warning), warning])).values()];
}

/** A mistake in how the tool was called: a wrong option, or a path that does not exist. */
export class UsageError extends Error {
  override name = 'UsageError';
}

export function firstLineOf(error: unknown): string {
  return messageOf(error).split('\n', 1)[0] ?? '';
}

/** An engine cannot run on this machine, whatever the file. */
export class EngineUnavailable extends Error {}
