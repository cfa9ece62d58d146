import type { Edit, Placed } from './edit.ts';
import type { ElementPlace } from '../channel/elements.ts';
import { decode, encode } from '../values/wire.ts';
import { NEW_FUNCTION, valueAt, type Fields, type Path } from '../reference/values.ts';
import type { Context } from '../preview/storybook/internals.ts';
import { changedArgs } from '../values/args.ts';
import { asData } from '../values/editable-data.ts';
import { changesSince, isLasting } from './diff.ts';
import { findMarks, withMarks, type Found } from './marks.ts';

type PlacedStep = [before: string | null, from: string] | [before: string | null, from: null, value: unknown];

/** An edit in a link, with marks for the items of lists. */
type Step =
  | [path: Path, value?: unknown]
  | [path: Path, kind: 'keys', renamed: [string, string][]]
  | [path: Path, kind: 'items', removed: string[], placed: PlacedStep[]];

/** An element's edits stand beside the steps of the args. */
type ElementSteps = ElementPlace & { steps: Step[] };

/** What a link holds besides the edits of the args. */
interface Besides {
  elements?: LinkedElement[];
  /** The paths of a grid. An empty list shows alone a story that is a grid. */
  varied?: string[];
}

/** An element's edits, with marks. */
export interface LinkedElement {
  place: ElementPlace;
  edits: Edit[];
}

/** Format 1 has indexes, and tells by a list's length whether a splice still fits it. */
type FirstStep =
  | [path: Path, value?: unknown]
  | [path: Path, length: number, start: number, remove: number, items: unknown[]];

/** The format's number, and `s` where the link is too long for a server and names a place in the tab's storage. */
const FORM = /^([12])(s?)\.(.*)$/s;
const LONGEST = 6000;

export const isTooLong = (link: string | undefined): boolean => FORM.exec(link ?? '')?.[2] === 's';

function stepOf(edit: Edit): Step {
  if ('renamed' in edit) return [edit.path, 'keys', edit.renamed];
  if (!('placed' in edit)) return edit.value === undefined ? [edit.path] : [edit.path, edit.value];
  const placed = edit.placed.map((one): PlacedStep =>
    'from' in one ? [one.before ?? null, one.from] : [one.before ?? null, null, one.value],
  );
  return [edit.path, 'items', edit.removed, placed];
}

function editOf(step: Step): Edit {
  const path = step[0].map(String);
  if (step.length === 3) return { path, renamed: step[2].map(([from, to]) => [String(from), String(to)]) };
  if (step.length !== 4) return { path, value: step[1] };
  const placed = step[3].map(([before, from, value]): Placed => ({
    ...(from === null ? { value } : { from: String(from) }),
    before: before === null ? undefined : String(before),
  }));
  return { path, removed: step[2].map(String), placed };
}

export function writeLink(
  storyId: string,
  initial: Fields,
  edits: Edit[],
  { elements = [], varied }: Besides = {},
): string | undefined {
  const ofElements = elements.map(({ place, edits: own }): ElementSteps => ({
    ...place,
    steps: own.map(stepOf),
  }));
  if (edits.length + elements.length === 0 && !varied) return undefined;
  const text = encode([
    storyId,
    ...withMarks(initial, edits).map(stepOf),
    ...ofElements,
    ...(varied ? [{ varied }] : []),
  ]);
  const bytes =
    text.length > LONGEST
      ? undefined
      : Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
  const inline = bytes && btoa(bytes.join('')).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  if (inline && inline.length <= LONGEST) return `2.${inline}`;
  try {
    sessionStorage.setItem(`2s.${storyId}`, text);
  } catch {
    // Without storage, the edits last as long as the page.
  }
  return `2s.${storyId}`;
}

/** The edits of a link to this story, unchecked, and the args that it is about. Throws for one that is damaged. */
export function readLink(
  link: string,
  storyId: string,
  initial: Fields,
): (Found & Besides & { names: string[] }) | undefined {
  const [, format, isStored, rest = ''] = FORM.exec(link) ?? [];
  if (!format || (isStored && rest !== storyId)) return undefined;
  const bytes = (): Uint8Array =>
    Uint8Array.from(atob(rest.replaceAll('-', '+').replaceAll('_', '/')), (letter) => letter.charCodeAt(0));
  const text = isStored ? (sessionStorage.getItem(link) ?? '') : new TextDecoder().decode(bytes());
  const [id, ...parts] = decode<[string, ...(Step | FirstStep | ElementSteps | { varied: string[] })[]]>(
    text,
    () => NEW_FUNCTION,
  );
  if (id !== storyId) return undefined;
  const steps = parts.filter((part) => Array.isArray(part));
  const varied = parts.find((part) => 'varied' in part)?.varied.map(String);
  const elements = parts.flatMap((part) =>
    !('marks' in part)
      ? []
      : { place: { name: String(part.name), marks: part.marks.map(String) }, edits: part.steps.map(editOf) },
  );
  const found =
    format === '1'
      ? readFirstFormat(steps as FirstStep[], initial)
      : findMarks(initial, (steps as Step[]).map(editOf));
  return { ...found, elements, varied, names: steps.map(([[name]]) => String(name)) };
}

function readFirstFormat(steps: FirstStep[], initial: Fields): Found {
  const lost: string[] = [];
  const edits = steps.flatMap((step): Edit[] => {
    const path = step[0].map(String);
    if (step.length !== 5) return [{ path, value: step[1] }];
    const [, length, start, remove, items] = step;
    const list = valueAt(initial, path);
    if (!Array.isArray(list) || list.length !== length) return (lost.push(path.join('.')), []);
    const keys = Object.keys(list);
    const placed = items.map((value) => ({ value, before: keys[start + remove] }));
    return [{ path, removed: keys.slice(start, start + remove), placed }];
  });
  return { edits, lost };
}

/** The link to a story with these args, as far as they are data. */
export function linkWith({ id, initialArgs }: Context, args: Fields, varied?: string[]): string | undefined {
  const initial = asData(initialArgs);
  const { edits } = changesSince(initial, args, Object.keys(changedArgs(initial, args)));
  return writeLink(id, initial, edits.filter(isLasting), { varied });
}
