import { applyPatches } from '../reference/patch.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { isSameValue, type Fields, type Path } from '../reference/values.ts';
import { computedPatches } from '../rules/computed.ts';
import { changesOf, type Change } from './changes.ts';
import { fairness } from './fair.ts';
import type { SearchOptions } from './options.ts';
import { smallerThan } from './shrink.ts';
import { keyOf, patchesOf, triesOf } from './tries.ts';

/** Something that went wrong in one render. */
export interface Symptom {
  message: string;
  /** Equal for the same fault in another try. */
  key: string;
  /** A wider `key`. What the story's own args already show by it is no finding. */
  kind?: string;
}

export interface Finding {
  patches: Change['patches'];
  message: string;
}

export interface SearchSetting {
  /** The types, then whatever narrows them. */
  references: [ReferenceLike, ...ReferenceLike[]];
  args: Fields;
  options: SearchOptions;
  /** `key` names the changes. */
  render(props: Fields, key: string): Promise<Symptom[]>;
  /** After each try. `false` ends the search. */
  onProgress(tried: number, findings: Finding[]): boolean;
}

export const DEFAULT_RUNS = 300;
export const DEFAULT_SEED = 1;
const MOST_SHRINKS = 80;
const MOST_FINDINGS = 50;

const matches = (wanted: string | RegExp, text: string, isMatch: (part: string) => boolean): boolean =>
  typeof wanted === 'string' ? isMatch(wanted) : text.search(wanted) !== -1;

/** Renders changes of a story's args, and gives each distinct failure with the least change that shows it. */
export async function search({
  references,
  args,
  options,
  render,
  onProgress,
}: SearchSetting): Promise<{ tried: number; findings: Finding[] }> {
  const { runs = DEFAULT_RUNS, seed = DEFAULT_SEED, exclude = [], ignore = [] } = options;
  const [reference] = references;
  const isExcluded = (path: Path): boolean => {
    const dotted = path.join('.');
    return (
      path.length > 0 &&
      [exclude]
        .flat()
        .some((one) =>
          matches(one, dotted, (name) =>
            [dotted, dotted.replace(/\.\d+\b/g, '.*')].some((own) => `${own}.`.startsWith(`${name}.`)),
          ),
        )
    );
  };
  const isFair = fairness(references, args);
  const usual = new Set((await render(args, '')).map(({ key, kind = key }) => kind));
  const outcomes = new Map<string, Symptom[]>();
  /** Nothing for changes that are not fair. */
  const attempt = async (changes: Change[]): Promise<Symptom[] | undefined> => {
    const [patches, key] = [patchesOf(changes), keyOf(changes)];
    const props = applyPatches(args, [...patches, ...computedPatches(reference, args, patches)]);
    if (patches.some(({ path }) => isExcluded(path)) || !isFair(props, patches)) return undefined;
    const isNews = ({ key: own, kind = own, message }: Symptom): boolean =>
      !usual.has(kind) &&
      ![ignore].flat().some((one) => matches(one, message, (part) => message.includes(part)));
    if (!outcomes.has(key)) outcomes.set(key, (await render(props, key)).filter(isNews));
    return outcomes.get(key);
  };
  const shrunk = async (first: Change[], symptom: Symptom): Promise<Finding> => {
    let [changes, { message }, left] = [first, symptom, MOST_SHRINKS];
    for (let isSmaller = true; isSmaller;) {
      isSmaller = false;
      for (const smaller of smallerThan(changes)) {
        const symptoms = left > 0 ? await attempt(smaller) : undefined;
        const same = symptoms?.find(({ key, kind = key }) => kind === (symptom.kind ?? symptom.key));
        left -= Number(symptoms !== undefined);
        if (!same) continue;
        [changes, message, isSmaller] = [smaller, same.message, true];
        break;
      }
    }
    return { patches: patchesOf(changes), message };
  };

  const [findings, seen, tried, failed] = [
    [] as Finding[],
    new Set<string>(),
    new Set<string>(),
    new Set<Change>(),
  ];
  const nameOf = ({ patches, message }: Finding): string =>
    JSON.stringify([patches.map(({ path }) => path.join('.').replace(/\.\d+\b/g, '')).toSorted(), message]);
  for (const changes of triesOf(changesOf(reference, args, isExcluded), failed, runs, seed)) {
    if (tried.size >= runs || findings.length >= MOST_FINDINGS) break;
    const symptoms = tried.has(keyOf(changes)) ? undefined : await attempt(changes);
    if (!symptoms) continue;
    tried.add(keyOf(changes));
    if (symptoms.length > 0 && changes.length === 1) failed.add(changes[0] as Change);
    for (const symptom of symptoms) {
      const kind = symptom.kind ?? symptom.key;
      if (seen.has(symptom.key) || (changes.length > 1 && seen.has(kind))) continue;
      seen.add(symptom.key).add(kind);
      const finding = await shrunk(changes, symptom);
      // One change often shows in two ways: in the page, and in what the framework logs.
      const isKnown = (other: Finding): boolean =>
        nameOf(other) === nameOf(finding) || isSameValue(other.patches, finding.patches);
      if (!findings.some(isKnown)) findings.push(finding);
    }
    if (!onProgress(tried.size, findings)) break;
  }
  return { tried: tried.size, findings };
}
