import {
  MOST_CALLS,
  type Call,
  type Command,
  type Status,
  type StoryInfo,
  type ToManager,
  type ToPreview,
} from '../../channel/messages.ts';
import { addressOf, leftOutOf } from '../../reference/closed.ts';
import { applyPatches, type Patch } from '../../reference/patch.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import type { Problem } from '../../reference/validate.ts';
import { isSameValue, valueAt, type Fields, type Path } from '../../reference/values.ts';
import { computedPatches, problemsOf } from '../../rules/index.ts';
import { withParents } from './edits.ts';
import { NO_MORE_TYPES, withAnswer, type MoreTypes } from './more-types.ts';

export const NO_REFERENCE: ReferenceLike = { title: '', definitions: [] };

export interface Story {
  info: StoryInfo;
  /** With the closed nodes that have been opened. */
  reference: ReferenceLike;
  status: Status;
  /** The preview's values, with the edits that it has not yet answered. */
  values: Fields;
  problems: Problem[];
  /** By the JSON of a path: its message, and how many problems lie below it. */
  problemAt: Map<string, string>;
  problemsBelow: Map<string, number>;
}

export interface PanelState {
  storyId?: string;
  story?: Story;
  more: MoreTypes;
  calls: Call[];
  counts: Record<string, number>;
}

/** The panel's copy of the current story. The preview owns the values; this only mirrors them. */
export class PanelStore {
  state: PanelState = { more: NO_MORE_TYPES, calls: [], counts: {} };
  readonly #post: (storyId: string, message: ToPreview) => void;
  readonly #listeners = new Set<() => void>();
  #confirmed: Fields = {};
  #unanswered: { serial: number; patches: Patch[] }[] = [];
  /** From the clock, so that it stays ahead of what a preview remembers of an earlier manager. */
  #serial = Date.now();

  constructor(post: (storyId: string, message: ToPreview) => void) {
    this.#post = post;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  select(storyId: string | undefined): void {
    if (storyId === this.state.storyId) return;
    this.#set({ storyId, story: undefined, more: NO_MORE_TYPES, calls: [], counts: {} });
    this.#watch();
  }

  receive(storyId: string, message: ToManager): void {
    if (storyId !== this.state.storyId) return;
    if (message.type === 'ready') return this.#watch();
    if (message.type === 'calls') {
      const calls = [...(message.isFresh ? [] : this.state.calls), ...message.added].slice(-MOST_CALLS);
      return this.#set({ calls, counts: message.counts });
    }
    const { story } = this.state;
    if (message.type !== 'values') {
      const more = withAnswer(this.state.more, message);
      this.#set({ more });
      return story && this.#show({ ...story, reference: more.opened ?? story.reference });
    }
    const { info = story?.info, patches, status } = message;
    if (!info || (!message.info && status.revision !== (story?.status.revision ?? 0) + 1))
      return this.#watch();
    this.#confirmed = applyPatches(message.info ? info.initial : this.#confirmed, patches);
    this.#unanswered = this.#unanswered.filter(({ serial }) => serial > status.serial);
    const isKnown = story && story.info.reference === info.reference;
    if (!isKnown) this.state = { ...this.state, more: NO_MORE_TYPES };
    const reference = isKnown
      ? story.reference
      : info.reference
        ? (JSON.parse(info.reference) as ReferenceLike)
        : NO_REFERENCE;
    const links = story && isSameValue(story.status.links, status.links) ? story.status.links : status.links;
    this.#show({ info, reference, status: { ...status, links } });
  }

  /** Sends an edit with what its rules compute, and shows it at once. */
  edit(written: Patch[], isTyping = false): void {
    const { story } = this.state;
    if (!story) return;
    const patches = [...written, ...computedPatches(story.reference, story.values, written)];
    this.command({ type: 'edit', patches, isTyping });
    this.#unanswered.push({ serial: this.#serial, patches });
    this.#show(story);
  }

  /** An edit at one path, whose parents are created if the story lacks them. */
  put(patch: Patch, isTyping?: boolean): void {
    const { story } = this.state;
    if (story) this.edit(withParents(story.reference, story.values, patch), isTyping);
  }

  /** Puts back what the story has at a path. An empty path resets everything. */
  reset(path: Path): void {
    const { story } = this.state;
    const computed =
      story && path.length > 0
        ? computedPatches(story.reference, story.values, [{ path, value: valueAt(story.info.initial, path) }])
        : [];
    this.command({ type: 'reset', path, computed });
  }

  /** Asks for the next level of a closed node. */
  readonly open = (node: Property): void => {
    const { storyId, story, more } = this.state;
    const address = story && addressOf(story.reference.definitions, node);
    if (!storyId || !address || more.addresses.some((known) => isSameValue(known, address))) return;
    const addresses = [...more.addresses, address];
    this.#set({ more: { ...more, addresses } });
    // Rows that open together share one request.
    queueMicrotask(() => {
      if (this.state.more.addresses === addresses) this.#post(storyId, { type: 'open', addresses });
    });
  };

  /** Asks, once, for the props that `extends` names. */
  loadOffers(): void {
    const { storyId, story, more } = this.state;
    if (
      !storyId ||
      more.offers ||
      more.isOffering ||
      leftOutOf(story?.reference.definitions[0] ?? {}).length === 0
    )
      return;
    this.#set({ more: { ...more, isOffering: true } });
    this.#post(storyId, { type: 'tables' });
  }

  command(command: Command): void {
    const { storyId } = this.state;
    if (storyId) this.#post(storyId, { ...command, serial: (this.#serial += 1) });
  }

  #watch(): void {
    this.#unanswered = [];
    if (this.state.storyId) this.#post(this.state.storyId, { type: 'watch' });
  }

  #show({ info, reference, status }: Pick<Story, 'info' | 'reference' | 'status'>): void {
    const values = applyPatches(
      this.#confirmed,
      this.#unanswered.flatMap(({ patches }) => patches),
    );
    const problems = problemsOf(
      reference,
      values,
      (name) =>
        Object.hasOwn(info.mappings, name) || Object.hasOwn(status.links, name) || info.hidden.includes(name),
    );
    const problemAt = new Map(problems.map(({ path, message }) => [JSON.stringify(path), message]));
    const problemsBelow = new Map<string, number>();
    for (const key of problems.flatMap(({ path }) =>
      path.map((_, length) => JSON.stringify(path.slice(0, length))),
    )) {
      problemsBelow.set(key, (problemsBelow.get(key) ?? 0) + 1);
    }
    this.#set({ story: { info, reference, status, values, problems, problemAt, problemsBelow } });
  }

  #set(changes: Partial<PanelState>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.#listeners) listener();
  }
}
