import { withArgTypes } from '../../arg-types/index.ts';
import type { Group } from '../../channel/elements.ts';
import {
  MOST_CALLS,
  type Call,
  type Command,
  type SearchReport,
  type Status,
  type StoryInfo,
  type ToManager,
  type ToPreview,
} from '../../channel/messages.ts';
import type { Picking } from '../../channel/picker.ts';
import type { SaveEnvelope, SaveResult } from '../../channel/save.ts';
import type { AlternativeChoice } from '../../edits/alternatives.ts';
import type { Shelf } from '../../edits/edits.ts';
import { DATA, type TargetId } from '../../edits/target.ts';
import { NO_REFERENCE } from '../../reference/attached.ts';
import { addressOf, leftOutOf } from '../../reference/closed.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { computedPatches } from '../../rules/index.ts';
import { argPatches } from '../../values/args.ts';
import { isSameValue, valueAt, type Fields, type Path } from '../../values/data.ts';
import { newId } from '../../values/identity.ts';
import { formerValueAt, inheritAllIds } from '../../values/lineage.ts';
import { applyPatches, type Patch } from '../../values/patch.ts';
import { shelfPlace, switchAt } from './alternatives.ts';
import { withParents } from './edits.ts';
import type { Folding } from './folding.ts';
import { NO_MORE_TYPES, takersOf, withAnswer, type MoreTypes } from './more-types.ts';
import { problemsIn, type Problems } from './problems.ts';

export interface TargetState extends Problems {
  info: StoryInfo;
  /** What the types say, with the closed nodes that have been opened. */
  typed: ReferenceLike;
  /** That, with the story's `argTypes` laid over it. */
  reference: ReferenceLike;
  status: Status;
  /** The preview's values, with the edits that it has not yet answered. */
  values: Fields;
}

export interface PanelState {
  storyId?: string;
  /** The composed Storybook that the story is from. */
  refId?: string;
  story?: TargetState;
  more: MoreTypes;
  calls: Call[];
  whileRendering: Call[];
  counts: Record<string, number>;
  saving?: 'busy' | SaveResult;
  shelves: readonly Shelf[];
  /** The components that the story writes, and how many of their values and of its data do not fit. */
  groups: Group[];
  problemsInGroups: number;
  search?: SearchReport;
  picking?: Picking;
  folding?: Folding;
  /** The answer to the last request for the story as code. */
  jsx?: { code: string };
}

const NO_STORY = {
  story: undefined,
  more: NO_MORE_TYPES,
  calls: [],
  whileRendering: [],
  counts: {},
  saving: undefined,
  shelves: [],
  groups: [],
  problemsInGroups: 0,
  search: undefined,
  picking: undefined,
  folding: undefined,
};

/** An edit is a keystroke. With `isShown`, its control already shows it. */
export type Typing = boolean | { isShown: true };

/** Typed text is drawn with the preview's answer, so that the story paints first. This is for a slow answer. */
const STORY_FIRST_MS = 200;

export type Post = (to: { storyId: string; refId?: string; target?: TargetId }, message: ToPreview) => void;

/** The panel's copy of the current story's args, or of one of its elements. The preview owns the values; this only mirrors them. */
export class PanelStore {
  state: PanelState = NO_STORY;
  /** The store of the args, which also has what is about the story as a whole. */
  readonly root: PanelStore;
  readonly elements = new Map<TargetId, PanelStore>();
  linkInAddress?: () => string | undefined;
  readonly #deliver: Post;
  readonly #listeners = new Set<() => void>();
  #confirmed: Fields = {};
  #unanswered: { serial: number; patches: Patch[] }[] = [];
  /** From the clock, so that it stays ahead of what a preview remembers of an earlier manager. */
  #serial = Date.now();
  readonly #awaitingOffers: (() => void)[] = [];
  #saveId?: string;
  /** The story has been opened by a link, and nothing has been done since. */
  #isAsLinked = false;
  #waiting?: ReturnType<typeof setTimeout>;

  constructor(post: Post, root?: PanelStore) {
    this.#deliver = post;
    this.root = root ?? this;
  }

  /** The store of one of `groups`. It is filled from its first use on. */
  element(target: TargetId): PanelStore {
    let store = this.elements.get(target);
    if (!store) {
      store = new PanelStore((to, message) => this.#deliver({ ...to, target }, message), this);
      this.elements.set(target, store);
      store.select(this.state.storyId, this.state.refId);
      store.subscribe(() => this.#countProblems());
    }
    return store;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  select(storyId: string | undefined, refId?: string): void {
    if (storyId === this.state.storyId && refId === this.state.refId) return;
    this.#saveId = undefined;
    this.#awaitingOffers.length = 0;
    this.elements.clear();
    this.#isAsLinked = Boolean(this.linkInAddress?.());
    this.#set({ ...NO_STORY, storyId, refId });
    this.#watch();
  }

  receive(storyId: string, refId: string | undefined, message: ToManager): void {
    if (storyId !== this.state.storyId || refId !== this.state.refId) return;
    if (message.type === 'saved') return this.#set({ saving: message.result });
    if (message.type === 'search') return this.#set({ search: message.report });
    if (message.type === 'jsx') return this.#set({ jsx: message });
    if (message.type === 'picking') {
      const { picked, name = '' } = message.picking;
      this.#set({ picking: message.picking });
      return picked === undefined ? undefined : this.fold({ picked, rows: [name] });
    }
    if (message.type === 'outline') {
      for (const [id, store] of this.elements) {
        if (id !== DATA && !message.groups.some((group) => group.id === id)) this.elements.delete(id);
        else if (message.isFresh) store.#watch();
      }
      this.#set({ groups: message.groups });
      return this.#countProblems();
    }
    if (message.type === 'ready') {
      // A preview that has been loaded again knows of no save, and of no search.
      if (this.state.saving === 'busy') this.#set({ saving: undefined });
      this.#set({ search: undefined, picking: undefined });
      const data = this.elements.get(DATA);
      if (data) data.#watch();
      return this.#watch();
    }
    if (message.type === 'calls') {
      const calls = [...(message.isFresh ? [] : this.state.calls), ...message.added].slice(-MOST_CALLS);
      return this.#set({ calls, whileRendering: message.whileRendering, counts: message.counts });
    }
    const { story } = this.state;
    if (message.type !== 'values') {
      const more = withAnswer(this.state.more, message);
      this.#set({ more });
      if (story) this.#show({ ...story, typed: more.opened ?? story.typed });
      if (message.type === 'tables') for (const run of this.#awaitingOffers.splice(0)) run();
      return;
    }
    const { info = story?.info, patches, status } = message;
    if (!info || (!message.info && status.revision !== (story?.status.revision ?? 0) + 1))
      return this.#watch();
    this.#confirmed = applyPatches(message.info ? info.initial : this.#confirmed, patches);
    this.#unanswered = this.#unanswered.filter(({ serial }) => serial > status.serial);
    const isKnown = story && story.info.reference === info.reference;
    if (!isKnown) this.state = { ...this.state, more: NO_MORE_TYPES };
    if (message.shelves) this.state = { ...this.state, shelves: message.shelves };
    // What was said of the last save no longer holds for other edits, or for a file that has changed.
    const { saving } = this.state;
    const hasOtherEdits = status.isEdited && status.link !== story?.status.link;
    if (typeof saving === 'object' && (hasOtherEdits || ('error' in saving && message.info)))
      this.state = { ...this.state, saving: undefined };
    const typed = isKnown
      ? story.typed
      : info.reference
        ? (JSON.parse(info.reference) as ReferenceLike)
        : NO_REFERENCE;
    // Every row follows this list, and is not to render again for an equal one.
    const hidden =
      story && isSameValue(story.status.hidden, status.hidden) ? story.status.hidden : status.hidden;
    this.#show({ info, typed, status: { ...status, hidden } });
    if (info.hasData) this.element(DATA);
    const rows = status.editedRows ?? [];
    if (this.#isAsLinked && rows.length > (this.state.folding?.rows?.length ?? 0)) this.fold({ rows });
  }

  /** For an action that copies a value: what a row was drawn with can lack the last keys. */
  current(path: Path): unknown {
    return valueAt(this.state.story?.values, path);
  }

  shelfAt(path: Path, union: Property): Shelf | undefined {
    const { story, shelves } = this.state;
    const place = story && shelves.length > 0 ? shelfPlace(story.values, path, union) : undefined;
    return shelves.findLast((shelf) => shelf.union === place?.union && isSameValue(shelf.at, place.at));
  }

  /** Makes the value at a path another alternative of its union. */
  switchTo(reference: ReferenceLike, node: Property, path: Path, to: AlternativeChoice): void {
    const isRoot = path.length === 0;
    if (isRoot) this.loadOffers();
    const { story, more } = this.state;
    if (!story) return;
    // Only the tables tell which inherited props belong to which alternative.
    if (isRoot && more.isOffering)
      return void this.#awaitingOffers.push(() => this.switchTo(reference, node, path, to));
    const { values, info } = story;
    const union = { reference, node, inherited: isRoot ? takersOf(more.offers) : undefined };
    const { value, shelf } = switchAt(
      { values, initial: info.initial },
      union,
      path,
      to,
      this.shelfAt(path, node),
    );
    this.edit(
      isRoot ? argPatches(values, value as Fields) : withParents(story.reference, values, { path, value }),
      false,
      shelf,
    );
  }

  /** Sends an edit with what its rules compute, and shows it at once. */
  edit(written: Patch[], typing: Typing = false, shelf?: Shelf): void {
    const { story } = this.state;
    if (!story) return;
    // Both ends are to give an item the same id.
    const patches = [...written, ...computedPatches(story.reference, story.values, written)].map((patch) => {
      if ('value' in patch) inheritAllIds(this.current(patch.path), patch.value);
      return 'splice' in patch
        ? { ...patch, splice: { ...patch.splice, ids: patch.splice.items.map(newId) } }
        : patch;
    });
    this.command({ type: 'edit', patches, isTyping: Boolean(typing), shelf });
    if (shelf) this.state = { ...this.state, shelves: [...this.state.shelves, shelf] };
    this.#unanswered.push({ serial: this.#serial, patches });
    if (typeof this.root.state.saving === 'object') this.root.#set({ saving: undefined }, true);
    this.#show(story, typeof typing === 'object');
  }

  /** An edit at one path, whose parents are created if the story lacks them. */
  put(patch: Patch, typing?: Typing): void {
    const { story } = this.state;
    if (story) this.edit(withParents(story.reference, story.values, patch), typing);
  }

  /** Puts back what the story has at a path. An empty path resets everything. */
  reset(path: Path): void {
    const { story } = this.state;
    const computed =
      story && path.length > 0
        ? computedPatches(story.reference, story.values, [
            { path, value: formerValueAt(story.info.initial, story.values, path) },
          ])
        : [];
    this.command({ type: 'reset', path, computed });
  }

  /** Asks for the next level of a closed node. */
  readonly open = (node: Property): void => {
    const { story, more } = this.state;
    const address = story && addressOf(story.typed.definitions, node);
    if (!address || more.addresses.some((known) => isSameValue(known, address))) return;
    const addresses = [...more.addresses, address];
    this.#set({ more: { ...more, addresses } });
    // Rows that open together share one request.
    queueMicrotask(() => {
      if (this.state.more.addresses === addresses) this.post({ type: 'open', addresses });
    });
  };

  /** Asks, once, for the props that `extends` names. */
  loadOffers(): void {
    const { story, more } = this.state;
    if (more.offers || more.isOffering || leftOutOf(story?.reference.definitions[0] ?? {}).length === 0)
      return;
    this.#set({ more: { ...more, isOffering: true } });
    this.post({ type: 'tables' });
  }

  /** Writes the edits to the story's file, or with a `name` to a new story there. */
  save(name?: string): void {
    if (this.state.saving === 'busy') return;
    this.#set({ saving: 'busy' });
    this.#saveId = Math.random().toString(36);
    this.post({ type: 'save', id: this.#saveId, name, opened: this.state.more.addresses });
  }

  /** Changes the paths of the grid, and shows that at once, so that a second click builds on the first. */
  vary(change: (paths: string[]) => string[]): void {
    const { story } = this.state;
    if (!story) return;
    const varied = change(story.status.varied ?? []);
    this.command({ type: 'vary', paths: varied });
    this.#set({ story: { ...story, status: { ...story.status, varied } } });
  }

  findFailures(): void {
    this.#set({ search: { isRunning: true, tried: 0, runs: 0, seed: 0, failures: [] } });
    this.post({ type: 'search' });
  }

  fold(folding: Folding): void {
    this.#set({ folding });
  }

  closeSearch(): void {
    this.#set({ search: undefined });
  }

  /** The preview passes the server's answer on, unless the write reloads it first. */
  hearServer({ id, body }: SaveEnvelope): void {
    if (id === this.#saveId) this.#set({ saving: JSON.parse(body) as SaveResult });
  }

  command(command: Command): void {
    this.root.#isAsLinked = false;
    this.post({ ...command, serial: (this.#serial += 1) });
  }

  post(message: ToPreview): void {
    const { storyId, refId } = this.state;
    if (storyId) this.#deliver({ storyId, refId }, message);
  }

  #countProblems(): void {
    const known = new Map(this.state.groups.map(({ id, problems = 0 }) => [id, problems]));
    for (const [id, { state }] of this.elements) if (state.story) known.set(id, state.story.problems.length);
    const count = [...known.values()].reduce((sum, problems) => sum + problems, 0);
    if (count !== this.state.problemsInGroups) this.#set({ problemsInGroups: count });
  }

  #watch(): void {
    this.#unanswered = [];
    const { story } = this.state;
    this.post({ type: 'watch', link: story ? (story.status.link ?? '') : this.linkInAddress?.() });
  }

  #show({ info, typed, status }: Pick<TargetState, 'info' | 'typed' | 'status'>, mayWait = false): void {
    const { story: last } = this.state;
    const reference =
      last?.info === info && last.typed === typed
        ? last.reference
        : withArgTypes(typed, info.authored, info.initial);
    const values = applyPatches(
      this.#confirmed,
      this.#unanswered.flatMap(({ patches }) => patches),
    );
    this.#set(
      {
        story: { info, typed, reference, status, values, ...problemsIn(typed, values, info, status) },
      },
      mayWait,
    );
  }

  #set(changes: Partial<PanelState>, mayWait = false): void {
    this.state = { ...this.state, ...changes };
    if (mayWait) this.#waiting ??= setTimeout(() => this.#tell(), STORY_FIRST_MS);
    else this.#tell();
  }

  #tell(): void {
    clearTimeout(this.#waiting);
    this.#waiting = undefined;
    for (const listener of this.#listeners) listener();
  }
}
