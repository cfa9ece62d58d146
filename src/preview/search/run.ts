import type { Failure, SearchReport } from '../../channel/messages.ts';
import { isEmpty, NO_EDITS } from '../../edits/edits.ts';
import { toLink } from '../../edits/link.ts';
import type { EditState } from '../../edits/reduce.ts';
import { ARGS, DATA } from '../../edits/target.ts';
import { startingAt } from '../../edits/timeline.ts';
import { AS_CHILD } from '../../generate/varying.ts';
import { flatProps } from '../../reference/flat.ts';
import { withProps } from '../../reference/inherited.ts';
import { NO_TYPES } from '../../search/options.ts';
import { DEFAULT_RUNS, DEFAULT_SEED, search, type Finding, type Symptom } from '../../search/search.ts';
import { dottedPath, type SearchTarget } from '../../search/targets.ts';
import { Printer } from '../../values/code.ts';
import { groupBy, isSameValue, Opaque } from '../../values/data.ts';
import { asData } from '../../values/editable-data.ts';
import { messageOf } from '../../values/errors.ts';
import { summarize } from '../../values/summary.ts';
import { decode, encode } from '../../values/wire.ts';
import {
  argsTarget,
  copierOf,
  dataTargets,
  elementTargets,
  stateOf,
  withPatches,
  type CopyTarget,
} from '../editing/copy-targets.ts';
import type { Instance } from '../elements/inspector.ts';
import { Guard } from '../frames/guard.ts';
import type { FrameHost, SearchHost } from '../frames/host.ts';
import { elementsOf } from '../session/elements.ts';
import { Session } from '../session/session.ts';
import { takesArgs } from '../storybook/context.ts';
import { refreshed, showCanvas } from '../storybook/internals.ts';
import { auditFor } from './accessibility.ts';
import { Stage } from './stage.ts';

const LONGEST_CHANGE = 160;
const REPORT_EVERY_MS = 100;
/** More elements of one component say little more. */
const MOST_OF_A_TAG = 3;
const PRINTER = new Printer({ quote: "'", opaque: ({ summary }) => summary });

function printed(subjects: CopyTarget[], patches: Finding['patches']): string {
  const parts = patches.map(({ path: [at, ...path], value }) => {
    const standIn = (other: unknown): Opaque =>
      new Opaque('other', typeof other === 'function' ? '() => …' : summarize(other), 0);
    const code = PRINTER.value(decode(encode(asData(value), standIn)));
    return `${dottedPath(subjects[Number(at)]?.name ?? '', path)} = ${code.length > LONGEST_CHANGE ? `${code.slice(0, LONGEST_CHANGE)}…` : code}`;
  });
  return parts.join(', ');
}

/** The args, if the story passes them on, and the elements of the project's own components. */
async function subjectsOf(session: Session, mounted: Instance[] | undefined): Promise<CopyTarget[]> {
  const { story } = session;
  const args = await argsTarget(session);
  const all = await elementTargets(session, ({ entry }) => !entry.takesArgs);
  const own = all.filter(({ reference }) => !reference.canonical?.includes('node_modules/'));
  const elements = [...groupBy(own, ({ element }) => element?.site.tag).values()].flatMap((ofTag) => {
    const shown = ofTag.filter((subject) => isReached(session, subject, mounted));
    const alike = groupBy(shown.length > 0 ? shown : ofTag, ({ element }) =>
      element?.entry.written.toSorted().join(),
    );
    return [...alike.values()].slice(0, MOST_OF_A_TAG).map(([first]) => first as CopyTarget);
  });
  const others = [...elements, ...(await dataTargets(session))];
  const hasArgs = story.reference && (takesArgs(story.context) || others.length === 0);
  return [...(hasArgs ? [args] : []), ...others];
}

function searchedOf(
  { story }: Session,
  { name, base, reference, values, element }: CopyTarget,
): SearchTarget {
  const { texts } = element?.site ?? {};
  const children = values[AS_CHILD] || (texts && !('children' in texts)) ? ['children'] : [];
  if (base.target !== ARGS || !story.reference)
    return { name, references: [reference], values, fixed: children };
  // A row that only `argTypes` or a slot has made may be one that the story does not pass on.
  const typed = new Set([...flatProps(story.reference).map((prop) => prop.name), ...Object.keys(values)]);
  const untyped = flatProps(reference).flatMap((prop) => (typed.has(prop.name) ? [] : prop.name));
  // An arg with a `mapping` holds a key, which only `argTypes` know.
  const unmapped = withProps(story.reference, (props) =>
    props.filter((prop) => !story.mappings().has(prop.name)),
  );
  return { name, references: [reference, unmapped], values, fixed: [...children, ...untyped] };
}

/** Whether a try that is mounted in a canvas has rendered a subject. */
function isReached(
  { story: { context } }: Session,
  { base, element }: CopyTarget,
  mounted: Instance[] | undefined,
): boolean {
  if (base.target === DATA) return true;
  if (element) return Boolean(mounted?.some((one) => element.isOf(one)));
  const { component } = context;
  return takesArgs(context) && (!mounted || !component || mounted.some(({ type }) => type === component));
}

/** Searches for props that break a story, in this page, which the guard watches. Never rejects. */
export async function searchHere(session: Session, guard: Guard, host: SearchHost): Promise<SearchReport> {
  const { id } = session.story.context;
  const options = session.story.parameters.search || {};
  const { runs = DEFAULT_RUNS, seed = DEFAULT_SEED } = options;
  const report: SearchReport = { isRunning: false, tried: 0, runs, seed, failures: [] };
  report.hasPlay = Boolean(session.story.context.playFunction);
  guard.requests.onWait = (request) => (report.unanswered ??= request);
  let stage: Stage | undefined;
  try {
    if (!Number.isInteger(runs) || runs < 1)
      throw new Error('search.runs must be a whole number above zero.');
    if (!Number.isInteger(seed)) throw new Error('search.seed must be a whole number.');
    const [copier, audit] = await Promise.all([
      copierOf(session),
      auditFor(session.story.context),
      session.story.whenTyped(),
    ]);
    const [start, base] = stateOf(session);
    const own = (stage = new Stage(session, copier, guard, audit));
    const ignored = (): void => undefined;
    elementsOf(session);
    const unedited = isEmpty(start.timeline.present)
      ? undefined
      : await own.render({ timeline: startingAt(NO_EDITS), screen: base.values }, 'all', ignored);
    let mounted: Instance[] | undefined;
    const note = (canvas: Element): void => void (mounted = session.framework.mountedIn?.(canvas));
    // Only then are the values of its elements known.
    const first = await own.render(start, 'all', note);
    const subjects = await subjectsOf(session, mounted);
    if (subjects.length === 0) throw new Error(NO_TYPES);
    const reachedNow = (): number[] =>
      [...subjects.keys()].filter((at) => isReached(session, subjects[at] as CopyTarget, mounted));
    const usual = {
      symptoms: [...first.symptoms, ...(unedited?.symptoms.filter(({ isOnce }) => isOnce) ?? [])],
      reached: first.hasThrown ? [...subjects.keys()] : reachedNow(),
    };
    const isEdit = ({ key }: Symptom): boolean =>
      unedited !== undefined && !unedited.symptoms.some((one) => one.key === key);
    report.failing = (
      first.hasThrown ? (first.symptoms[0] ?? { message: 'It throws.' }) : first.symptoms.find(isEdit)
    )?.message;

    // The args are no subject where the story does not take them, and its component may be in no element either.
    const { reference, context } = session.story;
    const isAbsent =
      !first.hasThrown && subjects[0]?.element && mounted?.every(({ type }) => type !== context.component);
    const unmounted = isAbsent && context.component && reference ? [reference.title] : [];

    const stateWith = (patches: Finding['patches']): EditState =>
      withPatches(
        start,
        base,
        [...groupBy(patches, ({ path }) => Number(path[0]))].map(([at, own]) => [
          subjects[at] as CopyTarget,
          own.map((patch) => ({ ...patch, path: patch.path.slice(1) })),
        ]),
      );
    const failuresOf = (findings: Finding[]): Failure[] =>
      findings.map(({ patches, message }) => {
        const vary = session.story.parameters.variants && [];
        return {
          change: printed(subjects, patches),
          message,
          link: toLink(id, { ...stateWith(patches).timeline.present, vary }),
        };
      });
    const leaving: Finding['patches'][] = [];
    let reportedAt = -Infinity;
    const { tried, findings, unreached } = await search({
      subjects: subjects.map((subject) => searchedOf(session, subject)),
      usual,
      options: { ...options, exclude: [...[options.exclude ?? []].flat(), ...host.skipped] },
      async render(patches, look) {
        const paths = patches.map(({ path: [at, ...path] }) =>
          dottedPath(subjects[Number(at)]?.name ?? '', path),
        );
        host.onTry(printed(subjects, patches), paths);
        // What a loader cannot load is no fault of the component.
        const outcome = await own.render(stateWith(patches), look, note).catch(ignored);
        const isNews =
          outcome?.leaves &&
          !first.leaves &&
          !leaving.some((known) =>
            known.every((one) => patches.some((other) => isSameValue(one.path, other.path))),
          );
        if (isNews) leaving.push(patches);
        return {
          symptoms: outcome?.symptoms ?? [],
          reached: outcome && usual.reached.length < subjects.length ? reachedNow() : [],
        };
      },
      onProgress(count, found) {
        if (performance.now() - reportedAt > REPORT_EVERY_MS) {
          reportedAt = performance.now();
          host.onReport(
            JSON.stringify({ ...report, isRunning: true, tried: count, failures: failuresOf(found) }),
          );
        }
        return !host.isStopped();
      },
    });
    const tagOf = ({ element, reference }: CopyTarget): string =>
      element?.site.tag ?? (reference.title || 'the story’s args');
    const reached = subjects.filter((_, at) => !unreached.includes(at)).map(tagOf);
    return {
      ...report,
      tried,
      failures: failuresOf(findings),
      isStopped: host.isStopped(),
      unreached: [...new Set([...unmounted, ...subjects.map(tagOf)])].filter((tag) => !reached.includes(tag)),
      leaving: leaving.map((patches) => printed(subjects, patches)),
    };
  } catch (error) {
    return { ...report, error: messageOf(error) };
  } finally {
    stage?.end();
  }
}

/** The search of a frame, in the place of its story's first render. */
export async function searchInFrame(session: Session, { guard, search: host }: FrameHost): Promise<void> {
  session.follow(refreshed(session.story.context));
  showCanvas();
  host?.onReport(JSON.stringify(await searchHere(session, guard, host)));
}
