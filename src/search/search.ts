import { isSameValue } from '../values/data.ts';
import type { Mutation } from './mutations.ts';
import type { SearchOptions } from './options.ts';
import { smallerThan } from './shrink.ts';
import { SearchTargets, type Look, type SearchTarget } from './targets.ts';
import { keyOf, patchesOf, triesOf, withOpeners } from './tries.ts';

/** Something that went wrong in one render. */
export interface Symptom {
  message: string;
  /** Equal for the same fault in another try. */
  key: string;
  /** A wider `key`. What the story's own args already show by it is no finding. */
  kind?: string;
  /** Some code has refused the props on purpose. */
  isRefusal?: boolean;
  /** A framework says it once in a page, so it cannot be had again. */
  isOnce?: boolean;
}

export interface Finding {
  /** The first key of each path is a subject's index. */
  patches: Mutation['patches'];
  message: string;
}

/** What one render has shown. */
export interface TryResult {
  symptoms: Symptom[];
  /** The indexes of the subjects that it has mounted. */
  reached: number[];
}

export interface SearchSetting {
  subjects: SearchTarget[];
  /** That of the story as it is, with all that can be looked at. */
  usual: TryResult;
  options: SearchOptions;
  render(patches: Mutation['patches'], look: Look): Promise<TryResult>;
  /** After each try. `false` ends the search. */
  onProgress(tried: number, findings: Finding[]): boolean;
}

export const DEFAULT_RUNS = 300;
export const DEFAULT_SEED = 1;
const MOST_SHRINKS = 80;
const MOST_FINDINGS = 50;

const kindOf = ({ key, kind = key }: Symptom): string => kind;

/** Renders changes of a story's props, and gives each distinct failure with the least change that shows it. */
export async function search({
  subjects: given,
  usual,
  options,
  render,
  onProgress,
}: SearchSetting): Promise<{ tried: number; findings: Finding[]; unreached: number[] }> {
  const { runs = DEFAULT_RUNS, seed = DEFAULT_SEED, exclude = [], ignore = [] } = options;
  const subjects = new SearchTargets(given, [exclude].flat());
  const known = new Set(usual.symptoms.map(kindOf));
  const isIgnored = ({ message }: Symptom): boolean =>
    [ignore]
      .flat()
      .some((one) => (typeof one === 'string' ? message.includes(one) : message.search(one) !== -1));
  /** By subject, the changes after which it is mounted. */
  const openers = new Map<number, Mutation[]>(usual.reached.map((at) => [at, []]));
  const outcomes = new Map<string, Symptom[]>();

  /** Nothing for changes that are not fair. */
  const attempt = async (changes: Mutation[]): Promise<Symptom[] | undefined> => {
    const patches = patchesOf(changes);
    const key = keyOf(changes);
    const all = subjects.completed(patches);
    if (all && !outcomes.has(key)) {
      const { symptoms, reached } = await render(all, subjects.lookAt(patches));
      for (const at of reached) if (!openers.has(at)) openers.set(at, changes);
      // What a package or the DOM refuses of its own props is for that to say.
      const opening = [...openers.values()].flat();
      const own = changes.length > 1 ? changes.filter((change) => !opening.includes(change)) : changes;
      const isTheirs = patchesOf(own).some(({ path }) => subjects.isInherited(path));
      const news = symptoms.filter((one) => !known.has(kindOf(one)) && !isIgnored(one));
      const theirs = news.filter(({ isRefusal }) => isTheirs && isRefusal);
      // What comes with an opened part is no news of the changes inside it.
      if (changes.every((change) => opening.includes(change)))
        for (const one of theirs) known.add(kindOf(one));
      outcomes.set(
        key,
        news.filter((one) => !theirs.includes(one)),
      );
    }
    return outcomes.get(key);
  };
  /** Nothing for a symptom that does not come again, as the late error of an earlier try does not. */
  const shrunk = async (first: Mutation[], symptom: Symptom): Promise<Finding | undefined> => {
    const sameIn = async (changes: Mutation[]): Promise<Symptom | undefined> =>
      (await attempt(changes))?.find((one) => kindOf(one) === kindOf(symptom));
    if (!symptom.isOnce && outcomes.delete(keyOf(first)) && !(await sameIn(first))) return undefined;
    let changes = first;
    let { message } = symptom;
    const most = outcomes.size + MOST_SHRINKS;
    for (let isSmaller = true; isSmaller;) {
      isSmaller = false;
      for (const smaller of smallerThan(changes)) {
        const same = outcomes.size < most && (await sameIn(smaller));
        if (!same) continue;
        [changes, message, isSmaller] = [smaller, same.message, true];
        break;
      }
    }
    return { patches: patchesOf(changes), message };
  };

  const findings: Finding[] = [];
  const seen = new Set<string>();
  const tried = new Set<string>();
  const failed = new Set<Mutation>();
  const nameOf = ({ patches, message }: Finding): string =>
    JSON.stringify([
      patches
        .map(({ path }) =>
          path
            .slice(1)
            .join('.')
            .replace(/\.\d+\b/g, ''),
        )
        .toSorted(),
      message,
    ]);
  for (const changes of withOpeners(triesOf(subjects.places(), failed, runs, seed), openers)) {
    if (tried.size >= runs || findings.length >= MOST_FINDINGS) break;
    const symptoms = tried.has(keyOf(changes)) ? undefined : await attempt(changes);
    if (!symptoms) continue;
    tried.add(keyOf(changes));
    if (symptoms.length > 0 && changes.length === 1) failed.add(changes[0] as Mutation);
    for (const symptom of symptoms) {
      if (seen.has(symptom.key) || (changes.length > 1 && seen.has(kindOf(symptom)))) continue;
      const finding = await shrunk(changes, symptom);
      if (!finding) continue;
      seen.add(symptom.key).add(kindOf(symptom));
      // One change often shows in two ways: in the page, and in what the framework logs.
      const isKnown = (other: Finding): boolean =>
        nameOf(other) === nameOf(finding) || isSameValue(other.patches, finding.patches);
      if (!findings.some(isKnown)) findings.push(finding);
    }
    if (!onProgress(tried.size, findings)) break;
  }
  return { tried: tried.size, findings, unreached: [...given.keys()].filter((at) => !openers.has(at)) };
}
