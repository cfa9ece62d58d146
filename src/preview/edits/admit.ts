import { Origin } from '../../channel/wire.ts';
import { leftOutOf } from '../../reference/closed.ts';
import { fits } from '../../reference/fits.ts';
import { nodesAt, possibleShapes } from '../../reference/navigate.ts';
import { applyPatches, type Patch } from '../../reference/patch.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import {
  isContainer,
  isData,
  NEW_FUNCTION,
  valueAt,
  type Fields,
  type Path,
} from '../../reference/values.ts';
import { createListener, originsIn } from './changes.ts';

/** Data that a page would run, or that leads to a prototype. */
const UNSAFE_KEY =
  /^(?:__proto__|constructor|prototype|\$\$typeof|__html|dangerouslySetInnerHTML|innerHTML|srcdoc)$/i;
const UNSAFE_TEXT: [key: RegExp, text: RegExp][] = [
  [/(?:href|src|action|ur[il]|link|^to|^data)s?$/i, /^(?:javascript:|data:(?:text\/html|[^,]*xml))/i],
  [/^(?:as|is)$|(?:tag|component|element)(?:name|type)?$/i, /^(?:script|iframe|object|embed|base|meta)$/i],
];

/** The args after those patches of a link that are safe, and fit the first Reference that has their arg. */
export function admit(
  references: [ReferenceLike, ...ReferenceLike[]],
  initial: Fields,
  patches: Patch[],
): { values: Fields; refused: string[] } {
  let values = initial;
  const refused: string[] = [];
  for (const given of patches) {
    const trusted = new Set<unknown>();
    const revive = (value: unknown, path: Path): unknown => {
      if (!isSafe(path, value)) throw new Error('unsafe');
      if (value === NEW_FUNCTION) return createListener();
      if (value instanceof Origin) {
        const own = value.path[0] === path[0] ? valueAt(initial, value.path) : undefined;
        if (own === undefined) throw new Error('gone');
        return trusted.add(own) && own;
      }
      if (!isContainer(value)) return value;
      const entries = Object.entries(value).map(
        ([key, field]) => [key, revive(field, [...path, key])] as const,
      );
      return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
    };
    const admitted = (value: unknown, path: Path): unknown => {
      const revived = revive(value, path);
      const reference = references.find((one) => nodesAt(one, path.slice(0, 1)).length > 0) ?? references[0];
      if (!fitsAt(reference, initial, path, revived, trusted)) throw new Error('unfit');
      return revived;
    };
    try {
      const { path } = given;
      if (!isReachable(values, path)) throw new Error('gone');
      const patch =
        'splice' in given
          ? {
              path,
              splice: {
                ...given.splice,
                items: given.splice.items.map((item) => admitted(item, [...path, '0'])),
              },
            }
          : { path, value: admitted('value' in given ? given.value : undefined, path) };
      values = applyPatches(values, [patch]);
    } catch {
      refused.push(given.path.join('.'));
    }
  }
  return { values, refused };
}

function isSafe(path: Path, value: unknown): boolean {
  const name = path.findLast((key) => !/^\d+$/.test(key)) ?? '';
  // A browser ignores white space and control characters in a scheme.
  const text = typeof value === 'string' ? value.replace(/[\s\p{Cc}]/gu, '') : '';
  return (
    !path.some((key) => UNSAFE_KEY.test(key)) &&
    !UNSAFE_TEXT.some(([keys, texts]) => keys.test(name) && texts.test(text))
  );
}

function isReachable(values: Fields, path: Path): boolean {
  const parent = valueAt(values, path.slice(0, -1));
  return (
    path.length > 0 && isContainer(parent) && (!Array.isArray(parent) || Number(path.at(-1)) <= parent.length)
  );
}

function fitsAt(
  reference: ReferenceLike,
  initial: Fields,
  path: Path,
  value: unknown,
  trusted: Set<unknown>,
): boolean {
  const nodes = nodesAt(reference, path);
  const before = valueAt(initial, path);
  // The items of a generic list have more fields than their constraint.
  const extraKeys = keysIn(valueAt(initial, path.slice(0, 1)));
  if (nodes.length > 0) return nodes.some((node) => fits(reference, node, value, { extraKeys, trusted }));
  if (extraKeys.has(path.at(-1) ?? '') && before === undefined) return true;
  if (before !== undefined && (value === undefined || typeof value === typeof before)) return true;
  // Inside a type that says nothing of its fields, or an arg that the Reference lacks, any data goes.
  const isOpen = (node: Property): boolean =>
    possibleShapes(reference, node).some(
      ({ kind, body }) => kind === 'other' || kind === 'node' || leftOutOf(body).length > 0,
    );
  for (let length = path.length - 1; length > 0; length -= 1) {
    const above = nodesAt(reference, path.slice(0, length));
    if (above.length > 0) return above.some(isOpen);
  }
  return path.length > 1;
}

function keysIn(arg: unknown): Set<string> {
  return new Set([...originsIn(arg).keys()].filter(isData).flatMap(Object.keys));
}
