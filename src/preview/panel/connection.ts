import { diffValues } from '../../channel/diff.ts';
import type { Envelope, SearchReport, ToManager, ToPreview } from '../../channel/messages.ts';
import { targetIn } from '../../edits/edits.ts';
import { ARGS, DATA, type TargetId } from '../../edits/target.ts';
import { NO_REFERENCE } from '../../reference/attached.ts';
import type { Fields } from '../../values/data.ts';
import { onDemand } from '../../values/on-demand.ts';
import { decode, encode } from '../../values/wire.ts';
import { dataOf } from '../data/data-target.ts';
import { Editor } from '../editing/editor.ts';
import { Reporter } from '../editing/report.ts';
import { restore } from '../editing/restore.ts';
import { save } from '../editing/save.ts';
import { storeOf } from '../editing/store.ts';
import { elementFileOf } from '../elements/file.ts';
import type { StoryElements } from '../elements/story-elements.ts';
import { reportOfFreeze } from '../search/freezes.ts';
import { withElements } from '../session/lazy-elements.ts';
import type { Session } from '../session/session.ts';
import { sendToPanel } from '../storybook/channel.ts';
import { remount } from '../storybook/internals.ts';
import { afterPlays } from '../storybook/play.ts';
import type { Target } from '../targets/target.ts';
import { ArgsTarget } from './args-target.ts';
import { StandIns } from './stand-ins.ts';

const HOLD_MS = 60;

/** What the panel has of a target that it watches. */
interface Feed {
  sent?: { values: Fields; sources: unknown[]; status: string; shelves: unknown };
  revision: number;
  serial: number;
}

/** A story's end of the channel. It says nothing until a panel watches, and then only what changed. */
export class Connection {
  readonly session: Session;
  readonly #args: Target;
  readonly #feeds = new Map<TargetId, Feed>();
  readonly #standIns = new StandIns();
  readonly #editor: Editor;
  readonly #reporter: Reporter;
  #isRestoring = false;
  #sentOutline?: string;
  #search?: AbortController;
  readonly #picker = onDemand(async () => {
    const { Picker } = await import('../picker/index.ts');
    return new Picker(this.session, (picking) => this.#send({ type: 'picking', picking }));
  });
  #sentCalls?: { last: number; counts: unknown };
  #hold?: ReturnType<typeof setTimeout>;

  constructor(session: Session) {
    this.session = session;
    this.#args = new ArgsTarget(session);
    this.#editor = new Editor(session);
    this.#reporter = new Reporter(session);
    session.changed.on(() => this.#sendChanges());
    session.calls.log.burstEnded.on(() => this.#sendCalls());
  }

  receive({ target: id = ARGS, body }: Envelope): void {
    const message = decode<ToPreview>(body, this.#standIns.revive);
    if (id === ARGS || id === DATA) return this.#answer(id, this.#target(id) as Target, message);
    withElements(this.session, (elements) => {
      // The file may have changed, and the element's id with it, before the panel has heard of that.
      const { places } = storeOf(this.session).storyEdits;
      const former = places.get(id);
      const target = elements.target(id) ?? (former && elements.find(former));
      if (!target) return;
      places.set(target.id, elements.placeOf(target));
      this.#answer(id, target, message);
    });
  }

  #answer(id: TargetId, target: Target, message: ToPreview): void {
    if (message.type === 'watch') {
      this.#feeds.set(id, { revision: 0, serial: 0, ...this.#feeds.get(id), sent: undefined });
      if (id === ARGS) this.#sentCalls = this.#sentOutline = undefined;
      if (id === ARGS) {
        void this.#followAddress(message.link);
        void reportOfFreeze(this.session.story.context.id).then(this.#tellOfSearch, () => undefined);
      }
      return this.session.follow();
    }
    if (message.type === 'stop-search') return this.#search?.abort();
    if (message.type === 'search') return void this.#findFailures();
    if (message.type === 'pick') return void this.#picker().then((picker) => picker.step(message.step));
    if (message.type === 'highlight') return void this.#picker().then((picker) => picker.show(message.id));
    if (message.type === 'jsx')
      return void import('../jsx/index.ts').then(async ({ jsxOf }) =>
        this.#send({ type: 'jsx', code: await jsxOf(this.session) }),
      );
    if (message.type === 'tables' || message.type === 'open') {
      const { reference, slots } = target;
      return void import('../targets/type-requests.ts').then(async ({ answer }) => {
        const reply = await answer(message, slots);
        if (target.reference === reference) this.#send(reply, id);
      });
    }

    if (message.type === 'save')
      return void save(this.session, message).then((result) => {
        this.#send({ type: 'saved', result });
        this.session.follow();
      });
    Object.assign(this.#feeds.get(id) ?? {}, { serial: message.serial });
    // The panel shows what is typed by itself, and drawing it again would keep the story waiting.
    if (message.type === 'edit' && message.isTyping)
      this.#hold ??= setTimeout(() => ((this.#hold = undefined), this.#sendChanges()), HOLD_MS);
    // Its findings would be those of other values.
    if (/^(?:edit|reset|undo|redo)$/.test(message.type)) this.#search?.abort();
    this.#editor.run(target, message);
    this.session.follow();
  }

  /** The preview has the address that it was loaded with. That of the page around it may be newer, after Back or a reload. */
  async #followAddress(link: string | undefined): Promise<void> {
    const { storyEdits, timeline } = storeOf(this.session);
    const isNews =
      !storyEdits.isWatched &&
      timeline.past.length === 0 &&
      link !== undefined &&
      link !== (storyEdits.link ?? '');
    storyEdits.isWatched = true;
    if (!isNews) return;
    this.#isRestoring = true;
    await afterPlays();
    await restore(this.session, link).finally(() => (this.#isRestoring = false));
    if (storyEdits.link === link) remount(this.session.story.context);
    this.session.follow();
  }

  async #findFailures(): Promise<void> {
    if (this.#search) return;
    const { signal } = (this.#search = new AbortController());
    const { searchStory } = await import('../search/index.ts');
    this.#tellOfSearch(await searchStory(this.session, signal, this.#tellOfSearch));
    this.#search = undefined;
  }

  readonly #tellOfSearch = (report?: SearchReport): void => report && this.#send({ type: 'search', report });

  #target(id: TargetId): Target | undefined {
    return id === ARGS ? this.#args : id === DATA ? dataOf(this.session) : this.session.elements?.target(id);
  }

  #sendOutline(elements?: StoryElements): void {
    const { component } = this.session.story.context;
    const groups = (elements?.outline ?? []).map((entry) => {
      const target = elements?.target(entry.id);
      return {
        ...entry,
        isMain: component !== undefined && target?.latest?.type === component,
        problems: target?.countProblems(),
      };
    });
    const last = this.#sentOutline;
    const text = JSON.stringify(groups);
    this.#sentOutline = text;
    if (text !== last) this.#send({ type: 'outline', groups, isFresh: last === undefined });
  }

  #sendChanges(): void {
    const { story, calls } = this.session;
    if (this.#feeds.size === 0 || this.#hold || this.#isRestoring) return;
    for (const [id, feed] of this.#feeds) this.#sendValues(id, feed);
    if (elementFileOf(story.context)) withElements(this.session, (elements) => this.#sendOutline(elements));
    else this.#sendOutline();
    if (this.#sentCalls?.counts !== calls.log.counts) this.#sendCalls();
  }

  #sendValues(id: TargetId, feed: Feed): void {
    const target = this.#target(id);
    const { timeline } = storeOf(this.session);
    const view = target?.view();
    if (!target || !view) return;
    const { initial, values, sources } = view;
    const sent = feed.sent?.sources.every((source, index) => source === sources[index])
      ? feed.sent
      : undefined;
    const patches = diffValues(sent?.values ?? initial, values);
    const { effects } = this.#editor;
    const { shelves } = targetIn(timeline.present, target.base.target);
    const nodes = [...effects.nodes(target.reference ?? NO_REFERENCE, values)].map(([key, node]) => [
      key,
      JSON.stringify(node),
    ]);
    const { note, ...report } = id === ARGS ? this.#reporter.report() : { note: '' };
    const status = {
      ...report,
      ...view.status,
      canUndo: timeline.past.length > 0,
      canRedo: timeline.future.length > 0,
      nodes: Object.fromEntries(nodes),
      notes: {
        ...Object.fromEntries(effects.faults),
        ...view.status.notes,
        '': [note, view.status.notes['']].filter(Boolean).join(' '),
      },
      serial: feed.serial,
    };
    feed.sent = { values, sources, shelves, status: encode(status, this.#standIns.of) };
    const hasOtherShelves = shelves !== sent?.shelves;
    if (sent && patches.length === 0 && sent.status === feed.sent.status && !hasOtherShelves) return;
    this.#send(
      {
        type: 'values',
        info: sent ? undefined : view.info(),
        patches,
        shelves: hasOtherShelves ? shelves : undefined,
        status: { ...status, revision: (feed.revision += 1) },
      },
      id,
    );
  }

  #sendCalls(): void {
    if (!this.#feeds.get(ARGS)?.sent) return;
    const { log } = this.session.calls;
    const { last = 0, counts } = this.#sentCalls ?? {};
    // Clearing the log replaces its counts.
    const isFresh = counts !== log.counts;
    const added = log.events().filter(({ id }) => isFresh || id > last);
    this.#sentCalls = { counts: log.counts, last: added.at(-1)?.id ?? last };
    this.#send({
      type: 'calls',
      added,
      whileRendering: log.whileRendering(),
      counts: Object.fromEntries(log.counts),
      isFresh,
    });
  }

  #send(message: ToManager, target = ARGS): void {
    const body = encode(message, this.#standIns.of);
    sendToPanel({ storyId: this.session.story.context.id, ...(target !== ARGS && { target }), body });
  }
}
