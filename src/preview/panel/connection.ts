import { diffValues } from '../../channel/diff.ts';
import type { Envelope, SearchReport, ToManager, ToPreview } from '../../channel/messages.ts';
import { ARGS, type TargetId } from '../../edits/target.ts';
import { decode, encode } from '../../values/wire.ts';
import type { Patch } from '../../reference/patch.ts';
import type { Fields } from '../../reference/values.ts';
import { kept } from '../edits/kept.ts';
import { elementFileOf } from '../elements/file.ts';
import { withElements } from '../elements/on-demand.ts';
import type { StoryElements } from '../elements/story-elements.ts';
import type { Session } from '../session.ts';
import { sendToPanel } from '../storybook/channel.ts';
import { ArgsTarget } from './args-target.ts';
import type { Editor, EditorStatus } from './editor.ts';
import { StandIns } from './stand-ins.ts';
import type { Target } from './target.ts';

const HOLD_MS = 60;
const UNEDITED: EditorStatus = { canUndo: false, canRedo: false, nodes: {}, notes: {} };

/** What the panel has of a target that it watches. */
interface Feed {
  sent?: { values: Fields; sources: unknown[]; status: string };
  revision: number;
  serial: number;
}

/** A story's end of the channel. It says nothing until a panel watches, and then only what changed. */
export class Connection {
  readonly session: Session;
  readonly #args: Target;
  readonly #feeds = new Map<TargetId, Feed>();
  readonly #standIns = new StandIns();
  #editor?: Editor;
  #loading?: Promise<Editor>;
  #sentOutline?: string;
  #search?: { stop: AbortController; done: Promise<void> };
  #sentCalls?: { last: number; counts: unknown };
  #hold?: ReturnType<typeof setTimeout>;

  constructor(session: Session) {
    this.session = session;
    this.#args = new ArgsTarget(session);
    session.onChange = () => this.#sendChanges();
    session.calls.log.onBurstEnd = () => this.#sendCalls();
  }

  openVariant(patches: Patch[]): void {
    this.#withEditor((editor) => (editor.openAlone(patches), this.session.follow()));
  }

  receive({ target: id = ARGS, body }: Envelope): void {
    const message = decode<ToPreview>(body, this.#standIns.revive);
    const target = this.#target(id);
    if (!target) return;
    if (message.type === 'watch') {
      this.#feeds.set(id, { revision: 0, serial: 0, ...this.#feeds.get(id), sent: undefined });
      if (id === ARGS) this.#sentCalls = this.#sentOutline = undefined;
      return this.session.follow();
    }
    if (message.type === 'stop-search') return this.#search?.stop.abort();
    if (message.type === 'search') return this.#findFailures();
    if (message.type === 'tables' || message.type === 'open') {
      const { reference, slots } = target;
      return void import('../answers.ts').then(async ({ answer }) => {
        const reply = await answer(message, slots);
        if (target.reference === reference) this.#send(reply, id);
      });
    }

    this.#withEditor((editor) => {
      if (message.type === 'save')
        return void editor.save(message).then((result) => this.#send({ type: 'saved', result }));
      Object.assign(this.#feeds.get(id) ?? {}, { serial: message.serial });
      // The panel shows what is typed by itself, and drawing it again would keep the story waiting.
      if (message.type === 'edit' && message.isTyping)
        this.#hold ??= setTimeout(() => ((this.#hold = undefined), this.#sendChanges()), HOLD_MS);
      editor.run(id, message);
      this.session.follow();
    });
  }

  /** Most stories are only looked at, so the editor is loaded when it is first needed. */
  #withEditor(run: (editor: Editor) => void): void {
    if (this.#search) {
      // While a try is mounted, Storybook would not hear of an edit.
      this.#search.stop.abort();
      return void this.#search.done.then(() => this.#withEditor(run));
    }
    if (this.#editor) return run(this.#editor);
    this.#loading ??= import('./editor.ts').then(({ Editor }) => (this.#editor = new Editor(this.session)));
    void this.#loading.then(run);
  }

  #findFailures(): void {
    if (this.#search) return;
    const stop = new AbortController();
    const tell = (report: SearchReport): void => this.#send({ type: 'search', report });
    const done = import('../search/index.ts').then(async ({ searchStory }) => {
      tell(await searchStory(this.session, stop.signal, tell));
      this.#search = undefined;
    });
    this.#search = { stop, done };
  }

  #target(id: TargetId): Target | undefined {
    return id === ARGS ? this.#args : this.session.elements?.target(id);
  }

  #sendOutline(elements?: StoryElements): void {
    const groups = elements?.outline ?? [];
    const [last, text] = [this.#sentOutline, JSON.stringify(groups)];
    this.#sentOutline = text;
    if (text !== last) this.#send({ type: 'outline', groups, isFresh: last === undefined });
  }

  #sendChanges(): void {
    const { story, calls } = this.session;
    if (this.#feeds.size === 0 || this.#hold) return;
    if (!this.#editor && (story.parameters.effects || kept.has(story.context.id)))
      return this.#withEditor(() => this.#sendChanges());
    for (const [id, feed] of this.#feeds) this.#sendValues(id, feed);
    if (elementFileOf(story.context)) withElements(this.session, (elements) => this.#sendOutline(elements));
    else this.#sendOutline();
    if (this.#sentCalls?.counts !== calls.log.counts) this.#sendCalls();
  }

  #sendValues(id: TargetId, feed: Feed): void {
    const { serial } = feed;
    const view = this.#target(id)?.view();
    if (!view) return;
    const { initial, values, sources } = view;
    const sent = feed.sent?.sources.every((source, index) => source === sources[index])
      ? feed.sent
      : undefined;
    const edited = this.#editor?.status(id) ?? UNEDITED;
    const note = [edited.notes[''], view.status.notes['']].filter(Boolean).join(' ');
    const status = {
      ...edited,
      ...view.status,
      notes: { ...edited.notes, ...view.status.notes, '': note },
      serial,
    };
    const patches = diffValues(sent?.values ?? initial, values);
    feed.sent = { values, sources, status: JSON.stringify(status) };
    if (sent && patches.length === 0 && sent.status === feed.sent.status) return;
    const info = sent ? undefined : view.info();
    this.#send({ type: 'values', info, patches, status: { ...status, revision: (feed.revision += 1) } }, id);
  }

  #sendCalls(): void {
    if (!this.#feeds.get(ARGS)?.sent) return;
    const [{ log }, { last = 0, counts } = {}] = [this.session.calls, this.#sentCalls];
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
