import { apply } from '../../edits/apply.ts';
import { NO_EDITS, targetIn, type Edits } from '../../edits/edits.ts';
import { fromLink } from '../../edits/link.ts';
import { controlledPairs } from '../../edits/pairs.ts';
import { ARGS, DATA } from '../../edits/target.ts';
import { forOtherBase, startingAt } from '../../edits/timeline.ts';
import { NO_REFERENCE } from '../../reference/attached.ts';
import { dataOf } from '../data/data-target.ts';
import { elementsOf } from '../session/elements.ts';
import { Session } from '../session/session.ts';
import { linkTypesOf, STORAGE } from './address.ts';
import { storeOf } from './store.ts';

/** Readies a story to be mounted: with the edits of a link, else with those that it has. An empty link has none. True if its data has changed. */
export async function restore(session: Session, link?: string): Promise<boolean> {
  const store = storeOf(session);
  const { initialArgs, viewMode, usesMount } = session.story.context;
  const { storyEdits } = store;
  let { timeline } = store;
  const hasChanged = storyEdits.initialArgs !== initialArgs;
  if (hasChanged) {
    storyEdits.beginWith(initialArgs);
    timeline = forOtherBase(timeline);
  }
  const linked = link === undefined ? undefined : await editsIn(session, link);
  if (linked) {
    // The address may have `args` of its own beside the link.
    const given = storyEdits.link === undefined ? targetIn(timeline.present, ARGS).props : {};
    const own = targetIn(linked, ARGS);
    const ofArgs = Object.keys(given).length > 0 && { [ARGS]: { ...own, props: { ...given, ...own.props } } };
    timeline = startingAt({ ...linked, targets: { ...linked.targets, ...ofArgs } });
    storyEdits.link = link;
  }
  // For a changed file Storybook has restored the args too, by index. And `play` or an effect is not to build on its last run.
  // But a story that mounts itself is mounted anew for each write of its args.
  const isAnew = hasChanged || linked || (viewMode === 'story' && !usesMount);
  const hasOtherData = store.prepare(timeline, isAnew ? apply(store.base, timeline.present) : store.screen);
  const hasElements = session.elements || Object.values(timeline.present.targets).some(({ place }) => place);
  if (hasElements && viewMode === 'story') elementsOf(session)?.follow();
  return hasOtherData;
}

/** A link's edits, each with the types that it must fit. Nothing for a link to another story. */
async function editsIn(session: Session, link: string): Promise<Edits | undefined> {
  const store = storeOf(session);
  const { story, calls } = session;
  let read: Edits | undefined;
  try {
    read = link ? fromLink(link, story.context.id, store.base.values, STORAGE) : NO_EDITS;
  } catch {
    store.storyEdits.note = 'The edits in this link cannot be read.';
  }
  if (!read) return undefined;
  const targets = Object.entries(read.targets).map(async ([key, own]) => {
    const element = key === DATA ? dataOf(session) : own.place && elementsOf(session)?.find(own.place);
    // Should its element come back, it has not been held against that one's types.
    const references =
      own.place && !element ? [NO_REFERENCE] : await linkTypesOf(session, element, Object.keys(own.props));
    const props = Object.entries(own.props).map(([name, prop]) => [name, { ...prop, references }]);
    return [key, { ...own, props: Object.fromEntries(props) }];
  });
  await story.whenTyped();
  // A link binds only what the panel could.
  const pairs = controlledPairs(story.reference ?? NO_REFERENCE, story.context.initialArgs);
  const bind = Object.entries(read.bind).filter(([callback, prop]) =>
    prop === null ? calls.bindings.written.has(callback) : prop === pairs.get(callback),
  );
  return { ...read, targets: Object.fromEntries(await Promise.all(targets)), bind: Object.fromEntries(bind) };
}
