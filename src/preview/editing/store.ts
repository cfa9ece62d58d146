import { NO_EDITS, type Edits } from '../../edits/edits.ts';
import { reduce, type Action, type EditState } from '../../edits/reduce.ts';
import { ARGS, DATA, type Base } from '../../edits/target.ts';
import { startingAt, type Timeline } from '../../edits/timeline.ts';
import { changedArgs, withChanges } from '../../values/args.ts';
import type { Fields, Path } from '../../values/data.ts';
import { asData } from '../../values/editable-data.ts';
import { dataOf } from '../data/data-target.ts';
import { Session } from '../session/session.ts';
import { storeQuietly, updateArgs } from '../storybook/internals.ts';
import { endAnsweredAct } from '../writes/author.ts';
import { StoryEdits, storyEditsOf, track } from '../writes/story-edits.ts';

const stores = new WeakMap<Session, EditStore>();

export function storeOf(session: Session): EditStore {
  if (!stores.has(session)) stores.set(session, new EditStore(session));
  return stores.get(session) as EditStore;
}

/** Makes each change of a story's edits, and brings the screen in line with it. */
export class EditStore {
  readonly storyEdits: StoryEdits;
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
    this.storyEdits = storyEditsOf(session.story.context.id) ?? track(session.story.context);
  }

  /** With what the person has written in the story by now. */
  get timeline(): Timeline {
    const { storyEdits } = this;
    for (const write of storyEdits.pendingWrites.splice(0))
      this.#reduce({ ...write, before: asData(write.before), after: asData(write.after) });
    return storyEdits.timeline ?? startingAt(NO_EDITS);
  }

  get edits(): Edits {
    return this.timeline.present;
  }

  /** That of the args. */
  get base(): Base {
    return { target: ARGS, values: asData(this.storyEdits.first) };
  }

  /** The args that the story has now. */
  get screen(): Fields {
    return asData(this.storyEdits.lens.snapshot(this.#session.values.raw));
  }

  /** `paths` are the places in the args that it changes, for the story's plugins. */
  dispatch(action: Action, paths?: Path[]): void {
    this.storyEdits.timeline = this.timeline;
    this.storyEdits.note = undefined;
    endAnsweredAct();
    this.#reduce(action, paths);
  }

  /** The story is as its file has it, with no way back. */
  clear(): void {
    this.#show({ timeline: startingAt(NO_EDITS), screen: this.base.values });
  }

  /** Gives the story these args and its edited data, for a render that is still to come. True if its data has changed. */
  prepare(timeline: Timeline, screen: Fields): boolean {
    this.storyEdits.timeline = timeline;
    const args = this.#realized(screen);
    if (Object.keys(args).length > 0) storeQuietly(this.#session.story.context, args);
    return dataOf(this.#session).follow(timeline.present);
  }

  #reduce(action: Action, paths?: Path[]): void {
    const timeline = this.storyEdits.timeline ?? startingAt(NO_EDITS);
    this.#show(reduce({ timeline, screen: this.screen }, action, this.base), paths);
  }

  #show({ timeline, screen }: EditState, paths?: Path[]): void {
    const { story, values, renders, elements } = this.#session;
    const before = this.storyEdits.timeline?.present ?? NO_EDITS;
    const now = timeline.present;
    this.storyEdits.timeline = timeline;
    const args = this.#realized(screen);
    if (Object.keys(args).length > 0) values.apply({ from: 'panel', args, paths });
    if (
      Object.keys(changedArgs(before.targets, now.targets)).some(
        (target) => target !== ARGS && target !== DATA,
      )
    )
      elements?.render(Object.keys(args).length === 0);
    dataOf(this.#session).render(now);
    if (before.bind !== now.bind) renders.request();
    if (before.vary !== now.vary) updateArgs(story.context, {});
  }

  /** The args in which the story is to change. They are noted as seen, so that they pass for nobody's write. */
  #realized(screen: Fields): Fields {
    const { storyEdits } = this;
    const args = storyEdits.lens.realize(changedArgs(this.screen, screen));
    storyEdits.seen = withChanges(
      storyEdits.lens.snapshot(this.#session.values.raw),
      storyEdits.lens.snapshot(args),
    );
    return args;
  }
}
