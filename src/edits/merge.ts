import { changedArgs, isSameArgs, withChanges } from '../values/args.ts';
import { areAlike, collectionOf, likeCollection } from '../values/collections.ts';
import { isData, isSameValue, ownValue, type Fields } from '../values/data.ts';
import { idAt, withIds } from '../values/identity.ts';
import { idFieldOf } from '../values/item-id.ts';
import { inheritIds } from '../values/lineage.ts';
import { originalOf } from '../values/originals.ts';
import { digestOf } from './hashes.ts';

type Entries = Map<string, { key: string; value: unknown }>;

/** Args with the change from `before` to `after` made in them too. Where they differ from `before`, they stay so. */
export function withChange(before: Fields, after: Fields, onto: Fields): Fields {
  const changes = Object.entries(changedArgs(before, after)).map(([name, value]) => [
    name,
    merged(ownValue(before, name), value, ownValue(onto, name), []),
  ]);
  return withChanges(onto, Object.fromEntries(changes));
}

const isSame = (left: unknown, right: unknown): boolean => Object.is(originalOf(left), originalOf(right));

const entriesOf = (container: Fields): Entries =>
  new Map(Object.keys(container).map((key) => [idAt(container, key), { key, value: container[key] }]));

function merged(before: unknown, after: unknown, onto: unknown, open: unknown[]): unknown {
  if (isSame(before, after)) return onto;
  if (isSame(before, onto) || !isData(before) || !isData(after) || !isData(onto)) return after;
  if (!areAlike(before, after) || !areAlike(before, onto) || open.includes(after)) return after;
  inheritIds(onto, before);
  inheritIds(before, after);
  const [was, now, own] = [before, after, onto].map(entriesOf) as [Entries, Entries, Entries];
  const entries: Entries = new Map([...own].filter(([id]) => !was.has(id)));
  for (const [id, { key, value }] of now) {
    const former = was.get(id);
    const other = own.get(id);
    if (former && other)
      entries.set(id, {
        key: key === former.key ? other.key : key,
        value: merged(former.value, value, other.value, [...open, after]),
      });
    // What only `before` has is taken over once it is changed.
    else if (!former || !isSameValue(former.value, value) || (key !== former.key && !Array.isArray(after)))
      entries.set(id, { key, value });
  }
  const sharedIds = (left: Entries, right: Entries): string =>
    [...left.keys()].filter((id) => right.has(id)).join();
  const isMoved = sharedIds(was, now) !== sharedIds(now, was);
  const ids = (isMoved ? interleaved(now, own) : interleaved(own, now)).filter((id) => entries.has(id));
  const keys = ids.map((id, at) => (Array.isArray(after) ? String(at) : (entries.get(id)?.key ?? id)));
  const values = ids.map((id) => entries.get(id)?.value);
  return withIds(
    likeCollection(
      Array.isArray(after) ? values : Object.fromEntries(keys.map((key, at) => [key, values[at]])),
      after,
    ),
    new Map(keys.flatMap((key, at) => (key === ids[at] ? [] : [[key, ids[at] as string]]))),
  );
}

/** The ids of `first` in their order. One that only `second` has goes before the one that follows it there. */
function interleaved(first: Entries, second: Entries): string[] {
  const leading = new Map<string, string[]>();
  let run: string[] = [];
  for (const id of second.keys()) {
    if (!first.has(id)) run.push(id);
    else [run] = [[], leading.set(id, run)];
  }
  return [...[...first.keys()].flatMap((id) => [...(leading.get(id) ?? []), id]), ...run];
}

/** A value that Controls has sent as JSON, with all that it did not change taken from the one that it was shown. */
export function withUnchangedParts(shown: unknown, sent: unknown, open: unknown[] = []): unknown {
  if (Object(shown) !== shown) return sent;
  if (typeof shown === 'function' || '$$typeof' in (shown as object) || collectionOf(shown)) {
    const isHusk = sent === undefined || typeof sent === 'object' || typeof sent === 'function';
    return isHusk && open.length > 0 ? shown : sent;
  }
  if (!isData(shown)) {
    const asSent = shown instanceof Date ? [shown, shown.toJSON()] : [{ ...(shown as object) }];
    return asSent.some((one) => digestOf(one) === digestOf(sent)) ? shown : sent;
  }
  if (open.includes(shown)) return shown;
  if (!isData(sent) || !areAlike(shown, sent)) return sent;
  const restored = (former: unknown, now: unknown): unknown =>
    withUnchangedParts(former, now, [...open, shown]);
  const whole: object =
    Array.isArray(shown) && Array.isArray(sent)
      ? itemsOf(shown, sent, restored)
      : Object.fromEntries(
          Object.keys({ ...shown, ...sent }).flatMap((key) => {
            // JSON has a key for anything but a function, so any other was taken out.
            const isGone =
              !Object.hasOwn(sent, key) && shown[key] !== undefined && typeof shown[key] !== 'function';
            return isGone ? [] : [[key, restored(ownValue(shown, key), ownValue(sent, key))]];
          }),
        );
  return isSameArgs(shown, whole as Fields) ? shown : whole;
}

/** An item is the one with its id, else one that it leaves unchanged, else the one in its place. */
function itemsOf(
  shown: unknown[],
  sent: unknown[],
  restored: (former: unknown, now: unknown) => unknown,
): unknown[] {
  const field = idFieldOf(shown);
  const byId = new Map(field === undefined ? [] : shown.map((item) => [ownValue(item, field), item]));
  return sent.map((item, at) => {
    const inPlace = shown.length === sent.length ? shown[at] : undefined;
    const former =
      byId.get(ownValue(item, field ?? '')) ??
      [shown[at], ...shown].find((one) => restored(one, item) === one);
    return restored(former ?? inPlace, item);
  });
}
