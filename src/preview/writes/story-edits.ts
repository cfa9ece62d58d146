import { NO_EDITS, type Edits } from '../../edits/edits.ts';
import type { WriteAction } from '../../edits/reduce.ts';
import type { ElementPlace, TargetId } from '../../edits/target.ts';
import type { Gesture, Timeline } from '../../edits/timeline.ts';
import { argsNamed, changedArgs, withChanges } from '../../values/args.ts';
import type { Fields } from '../../values/data.ts';
import { fromData } from '../../values/editable-data.ts';
import { frameHost } from '../frames/host.ts';
import type { Context } from '../storybook/context.ts';
import { hearArgUpdates, storedArgs } from '../storybook/internals.ts';
import { endAct, endAnsweredAct, gestureBehind, listenToPerson } from './author.ts';

/** How a framework's args are read as values that do not change, and made of those again. */
export interface Lens {
  /** With `isFirst`, each object is as it was when it was first seen. */
  snapshot(args: Fields, isFirst?: boolean): Fields;
  realize(data: Fields): Fields;
}

const PLAIN: Lens = { snapshot: (args) => args, realize: (data) => fromData(data) };

/** A story's edits in this page. They outlast a visit to another story, and a change of its file. */
export class StoryEdits {
  readonly lens: Lens;
  /** Absent until the editor is loaded, which most stories never need. */
  timeline?: Timeline;
  /** A person's writes that are not in the timeline yet. */
  readonly pendingWrites: WriteAction[] = [];
  /** The args that the story's own code has written. */
  readonly written = new Set<string>();
  /** Where the elements are that the panel has spoken of. */
  readonly places = new Map<TargetId, ElementPlace>();
  initialArgs!: Fields;
  /** A snapshot of those. */
  first!: Fields;
  /** A snapshot of the args, up to the last write whose author is known. */
  seen!: Fields;
  /** Another value for each time that the story is mounted anew. */
  mount?: unknown;
  /** The link that the edits began with. */
  link?: string;
  isWatched = false;
  note?: string;

  constructor(lens: Lens) {
    this.lens = lens;
  }

  get isTouched(): boolean {
    return this.timeline !== undefined || this.pendingWrites.length > 0;
  }

  beginWith(initialArgs: Fields): void {
    this.initialArgs = initialArgs;
    this.written.clear();
    this.first = this.seen = this.lens.snapshot(initialArgs, true);
  }

  /** Takes note of args that have been written. `gestureOf` says whether a person is behind that. */
  hear(args: Fields, gestureOf: (name: string) => Gesture | undefined, isFromControls = false): void {
    const before = this.seen;
    this.seen = withChanges(before, this.lens.snapshot(args));
    const names = Object.keys(changedArgs(before, this.seen));
    // What is written with the end of `isBusy` is its result.
    const gesture = names.map(gestureOf).find(Boolean);
    if (!gesture) return names.forEach((name) => this.written.add(name));
    const was = argsNamed(before, names);
    const now = argsNamed(this.seen, names);
    const last = this.pendingWrites.at(-1);
    // So that the steps of one `splice` are one change.
    if (last?.gesture?.at === gesture.at && last.gesture.source === gesture.source && !isFromControls)
      Object.assign(last, { before: { ...was, ...last.before }, after: { ...last.after, ...now } });
    else this.pendingWrites.push({ type: 'write', before: was, after: now, gesture, isFromControls });
  }
}

const stories = new Map<string, StoryEdits>();

export const storyEditsOf = (storyId: string): StoryEdits | undefined => stories.get(storyId);

export const editsOf = (storyId: string): Edits => stories.get(storyId)?.timeline?.present ?? NO_EDITS;

/** Follows a story that is about to render. What its args have by then comes from the address, and is an edit. */
export function track(context: Context, lens = PLAIN): StoryEdits {
  // What is done in a copy of a story is no edit.
  if (!frameHost) listenToPerson();
  hearArgUpdates(onUpdate);
  const known = stories.get(context.id);
  const story = known ?? new StoryEdits(lens);
  stories.set(context.id, story);
  if (story.mount !== context.abortSignal) endAct();
  if (story.initialArgs !== context.initialArgs && !story.isTouched) {
    story.beginWith(context.initialArgs);
    const given = changedArgs(context.initialArgs, storedArgs(context));
    story.hear(given, () => (known ? undefined : { source: story, at: 0 }));
    // Another story may have changed an object that they share.
    story.seen = lens.snapshot(storedArgs(context));
  }
  return story;
}

/** For what the story's code or its bindings write. */
export function hearStory(storyId: string, args: Fields): void {
  stories.get(storyId)?.hear(args, (name) => gestureBehind(`${storyId} ${name}`));
}

function onUpdate(storyId: string, args: Fields, isFromControls: boolean): void {
  if (!isFromControls) return hearStory(storyId, args);
  endAnsweredAct();
  const isTyped = Object.values(args).every((value) => /^(?:string|number)$/.test(typeof value));
  const gesture = { source: isTyped ? Object.keys(args).join() : args, at: performance.now() };
  stories.get(storyId)?.hear(args, () => gesture, true);
}
