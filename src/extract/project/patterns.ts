import { existsSync } from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { escapePath } from 'tinyglobby';
import { toPosix } from './paths.ts';

/** A Next.js route group. As a glob it would be a group of one, which no one means. */
const ROUTE_GROUP = /^\([^|()]*\)(?:[\w-]+)?$/;

/**
 * A path or a glob as people write it, split into the part that exists on disk, which is taken
 * literally, and a glob below that. The glob is empty where all of it exists.
 */
export function splitPattern(written: string, root: string): { base: string; glob: string } {
  // A backslash parts folders, unless it is one of a pair that escapes brackets.
  const slashed = /\\[)\]}]/.test(written) ? written : written.replaceAll('\\', '/');
  const segments = slashed.split('/');
  let base = slashed.startsWith('/') ? path.parse(root).root : root;
  while (segments.length > 0 && existsSync(path.resolve(base, `${segments[0] || '.'}/`))) {
    base = path.resolve(base, `${segments.shift() || '.'}/`);
  }
  const glob = segments
    .filter(Boolean)
    .map((segment) => (ROUTE_GROUP.test(segment) ? escapePath(segment) : segment));
  return { base: toPosix(base), glob: glob.join('/') };
}

/** Whether a file is one that a pattern names, or lies in a folder that it names. */
function matcherOf(pattern: string, root: string): (file: string) => boolean {
  const { base, glob } = splitPattern(pattern, root);
  const matches = glob === '' ? undefined : picomatch([glob, `${glob}/**`], { dot: true });
  // Such a pattern also reaches a workspace package beside the root, but no folder above it.
  const isAnywhere = base === root && glob.startsWith('**/');
  return (file) => {
    const relative = toPosix(path.relative(base, file));
    const isOutside = relative.startsWith('../') || path.isAbsolute(relative);
    return (!isOutside || isAnywhere) && (matches?.(relative.replace(/^(?:\.\.\/)+/, '')) ?? true);
  };
}

/** The files that any pattern names and none with a `!` does. Where all have a `!`, `otherwise` decides of the rest. */
export function anyOf(patterns: string[], root: string, otherwise: boolean): (file: string) => boolean {
  const isNegated = (pattern: string): boolean =>
    /^!(?!\()/.test(pattern) && !existsSync(path.resolve(root, pattern));
  const wanted = patterns.filter((pattern) => !isNegated(pattern)).map((pattern) => matcherOf(pattern, root));
  const unwanted = patterns.filter(isNegated).map((pattern) => matcherOf(pattern.slice(1), root));
  return (file) =>
    (wanted.length > 0 ? wanted.some((matches) => matches(file)) : otherwise) &&
    !unwanted.some((matches) => matches(file));
}
