import type { SearchReport } from '../../channel/messages.ts';
import { Printer } from '../../reference/code.ts';
import { flatProps } from '../../reference/flat.ts';
import { withProps } from '../../reference/inherited.ts';
import { applyPatches } from '../../reference/patch.ts';
import { Opaque } from '../../reference/values.ts';
import type { SearchOptions } from '../../search/options.ts';
import { DEFAULT_RUNS, DEFAULT_SEED, search, type Finding, type Symptom } from '../../search/search.ts';
import { asData } from '../../values/editable-data.ts';
import { messageOf, summarize } from '../../values/summary.ts';
import { decode, encode } from '../../values/wire.ts';
import { authoredReference } from '../copies/context.ts';
import { linkWith } from '../edits/address.ts';
import { Session } from '../session.ts';
import { Stage } from './stage.ts';

const LONGEST_CHANGE = 160;
const REPORT_EVERY_MS = 100;
const PRINTER = new Printer({ quote: "'", opaque: ({ summary }) => summary });

/** A framework logs most faults only once in a page. By story and try, they are kept for the next search. */
const loggedEarlier = new Map<string, Symptom[]>();

function printedChange({ patches }: Finding): string {
  const parts = patches.map(({ path, value }) => {
    const data = decode(
      encode(
        asData(value),
        (other) => new Opaque('other', typeof other === 'function' ? '() => …' : summarize(other), 0),
      ),
    );
    const code = PRINTER.value(data);
    return `${path.join('.')} = ${code.length > LONGEST_CHANGE ? `${code.slice(0, LONGEST_CHANGE)}…` : code}`;
  });
  return parts.join(', ');
}

function faultIn({ runs = DEFAULT_RUNS, seed = DEFAULT_SEED }: SearchOptions): string | undefined {
  if (!Number.isInteger(runs) || runs < 1) return 'search.runs must be a whole number above zero.';
  return Number.isInteger(seed) ? undefined : 'search.seed must be a whole number.';
}

/** Searches for props that break a story, from the args that it has now. Never rejects. */
export async function searchStory(
  session: Session,
  signal?: AbortSignal,
  onProgress?: (report: SearchReport) => void,
): Promise<SearchReport> {
  const { story, values, framework } = session;
  const { context } = story;
  const options = story.parameters.search || {};
  const { runs = DEFAULT_RUNS, seed = DEFAULT_SEED } = options;
  const args = values.raw;
  const reportOf = (tried: number, findings: Finding[], isRunning = false): SearchReport => {
    session.findings = findings;
    const failures = findings.map((finding) => ({
      change: printedChange(finding),
      message: finding.message,
    }));
    return { isRunning, tried, runs, seed, failures };
  };
  try {
    const [authored, copier] = await Promise.all([authoredReference(context), framework.copier?.()]);
    const fault =
      faultIn(options) ?? (copier && story.reference ? undefined : 'This story has no types to search by.');
    if (fault || !copier || !story.reference) throw new Error(fault);
    const stage = new Stage(session, copier);
    const mapped = [...story.mappings().keys()];
    // A row that only `argTypes` or a slot has made may be one that the story does not pass on.
    const typed = new Set([...flatProps(story.reference).map(({ name }) => name), ...Object.keys(args)]);
    const untyped = flatProps(authored).flatMap(({ name }) => (typed.has(name) ? [] : name));
    let reportedAt = -Infinity;
    const { tried, findings } = await search({
      // An arg with a `mapping` holds a key, which only `argTypes` know.
      references: [
        authored,
        withProps(story.reference, (props) => props.filter(({ name }) => !mapped.includes(name))),
      ],
      args,
      options: { ...options, exclude: [...[options.exclude ?? []].flat(), ...untyped] },
      async render(props, key) {
        const { symptoms, logged } = await stage.render(props);
        const name = `${context.id} ${key}`;
        if (logged.length > 0) loggedEarlier.set(name, logged);
        return [...symptoms, ...(loggedEarlier.get(name) ?? [])];
      },
      onProgress(count, found) {
        if (performance.now() - reportedAt > REPORT_EVERY_MS) {
          reportedAt = performance.now();
          onProgress?.(reportOf(count, found, true));
        }
        return !signal?.aborted && !context.abortSignal?.aborted;
      },
    });
    return reportOf(tried, findings);
  } catch (error) {
    return { ...reportOf(0, []), error: messageOf(error) };
  }
}

/** The same with a link for each failure. Nothing for a story that is left out, has no types, or mounts itself. */
export async function searchForTest(session: Session): Promise<SearchReport | undefined> {
  const { story, values, framework } = session;
  await story.whenTyped();
  if (story.parameters.search === false || !story.reference || !framework.copier || story.context.usesMount)
    return undefined;
  const report = await searchStory(session);
  const links = session.findings.map(({ patches }) =>
    linkWith(story.context, asData(applyPatches(values.raw, patches)), story.parameters.variants && []),
  );
  return { ...report, failures: report.failures.map((failure, at) => ({ ...failure, link: links[at] })) };
}
