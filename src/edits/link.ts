import { groupBy, NEW_FUNCTION, ownValue, valueAt, type Fields, type Path } from '../values/data.ts';
import { idFieldOf } from '../values/item-id.ts';
import { decode, encode } from '../values/wire.ts';
import { admit } from './admit.ts';
import { outcomesOf, type Outcome } from './apply.ts';
import { liveValueIn } from './diff.ts';
import type { Edit, Placement } from './edit.ts';
import { UNEDITED, type Edits, type References, type Result, type TargetEdits } from './edits.ts';
import { hashOfNew } from './hashes.ts';
import { withMarks } from './marks.ts';
import { ARGS, DATA, type Base, type ElementPlace } from './target.ts';

type PlacedStep =
  [before: string | null, from: string] | [before: string | null, from: null, value: unknown, hash?: string];

/** An edit in a link, with marks for the items of lists. */
type Step =
  | [path: Path, value?: unknown]
  | [path: Path, kind: 'keys', renamed: [string, string][]]
  | [path: Path, kind: 'items', removed: string[], placed: PlacedStep[]];

/** What stands beside the steps of the args. */
type Part =
  | (ElementPlace & { steps: Step[]; results?: Result[]; listened?: string[] })
  | { results: Result[] }
  | { data: Step[]; ofData: Result[] }
  | { bind: Edits['bind'] }
  | { varied: readonly string[] };

/** Format 1 has indexes, and tells by a list's length whether a splice still fits it. */
type FirstStep =
  | [path: Path, value?: unknown]
  | [path: Path, length: number, start: number, remove: number, items: unknown[]];

/** The format's number, and `s` where the link is too long for a server and names a place in the tab's storage. */
const FORM = /^([12])(s?)\.(.*)$/s;
const LONGEST = 6000;

/** Where the edits that are too large for an address are kept. */
export type Storage = Pick<globalThis.Storage, 'getItem' | 'setItem'>;

export const isTooLong = (link: string | undefined): boolean => FORM.exec(link ?? '')?.[2] === 's';

function stepOf(edit: Edit): Step {
  if ('renamed' in edit) return [edit.path, 'keys', edit.renamed];
  if (!('placed' in edit)) return edit.value === undefined ? [edit.path] : [edit.path, edit.value];
  const placed = edit.placed.map((one): PlacedStep =>
    'from' in one ? [one.before ?? null, one.from] : [one.before ?? null, null, one.value, one.hash ?? ''],
  );
  return [edit.path, 'items', edit.removed, placed];
}

/** For a link from before items had hashes. Only an id tells that a list had no such item then. */
const hashWithout = (item: unknown): string =>
  idFieldOf([item]) === undefined ? '' : hashOfNew(item, [], []);

function editOf(step: Step): Edit {
  const path = step[0].map(String);
  if (step.length === 3) return { path, renamed: step[2].map(([from, to]) => [String(from), String(to)]) };
  if (step.length !== 4) return { path, value: step[1] };
  const placed = step[3].map(([before, from, value, hash = hashWithout(value)]): Placement => ({
    ...(from === null ? { value, hash: String(hash) } : { from: String(from) }),
    before: before === null ? undefined : String(before),
  }));
  return { path, removed: step[2].map(String), placed };
}

function partsOf({ targets, bind, vary }: Edits): (Step | Part)[] {
  const ofTargets = Object.entries(targets).flatMap(([id, { place, props, listened }]): (Step | Part)[] => {
    const lasting = Object.values(props).map(({ edits, results }) => {
      const linkable = edits.filter((edit) => !liveValueIn(edit));
      return { steps: linkable.map(stepOf), results: linkable.length < edits.length ? [] : results };
    });
    const steps = lasting.flatMap((one) => one.steps);
    const results = lasting.flatMap((one) => one.results);
    if (id === DATA) return steps.length > 0 ? [{ data: steps, ofData: results }] : [];
    if (!place) return [...steps, ...(results.length > 0 ? [{ results }] : [])];
    const besides = {
      ...(results.length > 0 && { results }),
      ...(listened.length > 0 && { listened: [...listened] }),
    };
    return steps.length + listened.length > 0 ? [{ ...place, steps, ...besides }] : [];
  });
  return [
    ...ofTargets,
    ...(Object.keys(bind).length > 0 ? [{ bind }] : []),
    ...(vary ? [{ varied: vary }] : []),
  ];
}

/** The edits for an address, without those that hold a value which is no data. Without a `storage`, it has any length. */
export function toLink(storyId: string, edits: Edits, storage?: Storage): string | undefined {
  const parts = partsOf(edits);
  if (parts.length === 0) return undefined;
  const text = encode([storyId, ...parts]);
  const bytes =
    storage && text.length > LONGEST
      ? undefined
      : Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte));
  const inline = bytes && btoa(bytes.join('')).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  if (!storage || (inline && inline.length <= LONGEST)) return `2.${inline}`;
  storage.setItem(`2s.${storyId}`, text);
  return `2s.${storyId}`;
}

/** The edits of a link to this story, which are still to be held against its types. Throws for one that is damaged. */
export function fromLink(link: string, storyId: string, args: Fields, storage?: Storage): Edits | undefined {
  const [, format, isStored, rest = ''] = FORM.exec(link) ?? [];
  if (!format || (isStored && rest !== storyId)) return undefined;
  const bytes = (): Uint8Array =>
    Uint8Array.from(atob(rest.replaceAll('-', '+').replaceAll('_', '/')), (letter) => letter.charCodeAt(0));
  const text = isStored ? (storage?.getItem(link) ?? '') : new TextDecoder().decode(bytes());
  const [id, ...all] = decode<[string, ...(Step | FirstStep | Part)[]]>(text, () => NEW_FUNCTION);
  if (id !== storyId) return undefined;
  const steps = all.filter((part) => Array.isArray(part));
  const parts = all.filter((part) => !Array.isArray(part)) as Part[];
  const ofArgs =
    format === '1'
      ? (steps as FirstStep[]).map((step) => firstEditOf(step, args))
      : (steps as Step[]).map(editOf);
  const results = parts.flatMap((part) => ('results' in part && !('marks' in part) ? part.results : []));
  const elements = parts.flatMap((part, at) => {
    if (!('marks' in part)) return [];
    const place = { name: String(part.name), marks: part.marks.map(String) };
    const own = targetOf(part.steps.map(editOf), part.results ?? []);
    return [[place.marks[0] || `link ${at}`, { ...own, place, listened: part.listened?.map(String) ?? [] }]];
  });
  const bind = Object.entries(parts.find((part) => 'bind' in part)?.bind ?? {});
  return {
    targets: Object.fromEntries([
      ...(ofArgs.length > 0 ? [[ARGS, targetOf(ofArgs, results)]] : []),
      ...parts.flatMap((part) =>
        'data' in part ? [[DATA, targetOf(part.data.map(editOf), part.ofData)]] : [],
      ),
      ...elements,
    ]),
    bind: Object.fromEntries(bind.map(([callback, prop]) => [callback, prop === null ? null : String(prop)])),
    vary: parts.find((part) => 'varied' in part)?.varied.map(String),
  };
}

function targetOf(all: Edit[], results: Result[]): TargetEdits {
  const props = [...groupBy(all, ({ path: [name = ''] }) => name)].map(([name, edits]) => [
    name,
    {
      edits,
      results: results.filter(([[first]]) => first === name).map(([path, hash]) => [path.map(String), hash]),
    },
  ]);
  return { ...UNEDITED, props: Object.fromEntries(props) };
}

function firstEditOf(step: FirstStep, args: Fields): Edit {
  const path = step[0].map(String);
  if (step.length !== 5) return withMarks(args, [{ path, value: step[1] }])[0] as Edit;
  const [, length, start, remove, items] = step;
  const list = valueAt(args, path);
  // No list has an item with this mark, so the edit is named as one that has no place.
  if (!Array.isArray(list) || list.length !== length) return { path: [...path, `${start}#p0`] };
  const keys = Object.keys(list);
  const placed = items.map((value) => ({ value, before: keys[start + remove] }));
  return withMarks(args, [{ path, removed: keys.slice(start, start + remove), placed }])[0] as Edit;
}

/** The dotted paths of a target's edits that a link cannot hold, or that whoever opens it would be refused. */
export function leftOutOfLink(base: Base, edits: Edits, references: References): string[] {
  return outcomesOf(base, edits).flatMap(([name, outcome]) => {
    if (checked.get(outcome)?.references !== references) {
      const { refused } = admit({ [name]: ownValue(base.values, name) }, outcome.made, references);
      const paths = outcome.made.filter((edit) => refused.includes(edit) || liveValueIn(edit));
      checked.set(outcome, { references, paths: paths.map(({ path }) => path.join('.')) });
    }
    return checked.get(outcome)?.paths ?? [];
  });
}

const checked = new WeakMap<Outcome, { references: References; paths: string[] }>();
