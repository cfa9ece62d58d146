import { decode, encode } from '../../channel/wire.ts';
import type { Patch } from '../../reference/patch.ts';
import { NEW_FUNCTION, valueAt, type Fields, type Path } from '../../reference/values.ts';

/** A patch in a link. A splice names the length of its list, since the story may have changed meanwhile. */
type Step =
  | [path: Path, value?: unknown]
  | [path: Path, length: number, start: number, remove: number, items: unknown[]];

/** The format's number. A link that is too long for a server names a place in the tab's storage. */
const [INLINE, STORED] = ['1.', '1s.'];
const LONGEST = 6000;

const lengthAt = (args: Fields, path: Path): number | undefined =>
  (valueAt(args, path) as unknown[] | undefined)?.length;

export const isTooLong = (link: string | undefined): boolean => link?.startsWith(STORED) ?? false;

export function writeLink(storyId: string, initial: Fields, patches: Patch[]): string | undefined {
  if (patches.length === 0) return undefined;
  const steps = patches.map((patch): Step => {
    if (!('splice' in patch))
      return 'value' in patch && patch.value !== undefined ? [patch.path, patch.value] : [patch.path];
    return [
      patch.path,
      lengthAt(initial, patch.path) ?? 0,
      patch.splice.start,
      patch.splice.remove,
      patch.splice.items,
    ];
  });
  const text = encode([storyId, ...steps]);
  const bytes =
    text.length > LONGEST
      ? undefined
      : Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
  const inline = bytes && btoa(bytes.join('')).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  if (inline && inline.length <= LONGEST) return INLINE + inline;
  try {
    sessionStorage.setItem(STORED + storyId, text);
  } catch {
    // Without storage, the edits last as long as the page.
  }
  return STORED + storyId;
}

/** The patches of a link to this story, unchecked. Throws for one that is damaged. */
export function readLink(link: string, storyId: string, initial: Fields): Patch[] | undefined {
  const bytes = (): Uint8Array =>
    Uint8Array.from(atob(link.slice(INLINE.length).replaceAll('-', '+').replaceAll('_', '/')), (letter) =>
      letter.charCodeAt(0),
    );
  if (!link.startsWith(INLINE) && link !== STORED + storyId) return undefined;
  const text = isTooLong(link) ? (sessionStorage.getItem(link) ?? '') : new TextDecoder().decode(bytes());
  const [id, ...steps] = decode<[string, ...Step[]]>(text, () => NEW_FUNCTION);
  if (id !== storyId) return undefined;
  return steps.flatMap((step): Patch[] => {
    const path = step[0].map(String);
    if (step.length !== 5) return [{ path, value: step[1] }];
    const [, length, start, remove, items] = step;
    const isSound =
      length === lengthAt(initial, path) &&
      [start, remove].every((count) => Number.isInteger(count) && count >= 0);
    return isSound ? [{ path, splice: { start, remove, items: items.slice() } }] : [];
  });
}
