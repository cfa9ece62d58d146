import { diffValues } from '../../channel/diff.ts';
import type { StoryInfo, ToManager, ToPreview } from '../../channel/messages.ts';
import { decode, encode } from '../../channel/wire.ts';
import type { ArgType } from '../../reference/arg-types/types.ts';
import { referenceOf } from '../../reference/registry.ts';
import type { Fields } from '../../reference/values.ts';
import { kept } from '../edits/kept-edits.ts';
import type { Session } from '../session.ts';
import { writtenArgTypes } from '../storybook/arg-types.ts';
import { sendToPanel } from '../storybook/channel.ts';
import type { Context } from '../storybook/internals.ts';
import type { Editor, EditorStatus } from './editor.ts';
import { authoredOf, hiddenPaths, type Rows } from './rows.ts';
import { StandIns } from './stand-ins.ts';

const HOLD_MS = 60;
const UNEDITED: EditorStatus = { canUndo: false, canRedo: false, nodes: {}, notes: {} };

const canSave = ({ parameters }: Context): boolean =>
  (globalThis as { CONFIG_TYPE?: string }).CONFIG_TYPE === 'DEVELOPMENT' &&
  !parameters.controls?.disableSaveFromUI;

/** A story's end of the channel. It says nothing until a panel watches, and then only what changed. */
export class PanelLink {
  readonly session: Session;
  #editor?: Editor;
  #loading?: Promise<Editor>;
  readonly #standIns = new StandIns();
  /** Storybook makes new parameters whenever it loads the story again. */
  #written?: { parameters: object; argTypes?: Record<string, ArgType> };
  #sent?: { values: Fields; sources: unknown[]; status: string; lastCall: number; counts: unknown };
  #isWatched = false;
  #hold?: ReturnType<typeof setTimeout>;
  #revision = 0;
  #serial = 0;

  constructor(session: Session) {
    this.session = session;
    session.onSettled = () => this.#sendValues();
    session.calls.log.onBurstEnd = () => this.#sendCalls();
  }

  announce(): void {
    this.#send({ type: 'ready' });
  }

  receive(body: string): void {
    const message = decode<ToPreview>(body, this.#standIns.revive);
    if (message.type === 'tables' || message.type === 'open') {
      const { reference, slot } = this.session;
      void import('../answers.ts').then(async ({ answer }) => {
        const reply = await answer(message, reference?.canonical, slot?.file);
        if (this.session.reference === reference) this.#send(reply);
      });
      return;
    }
    if (message.type === 'watch') {
      this.#isWatched = true;
      this.#sent = undefined;
      return this.session.follow();
    }
    this.#withEditor((editor) => {
      if (message.type === 'save')
        return void editor.save(message).then((result) => this.#send({ type: 'saved', result }));
      this.#serial = message.serial;
      if (message.type === 'edit' && message.isTyping) this.#holdAnswer();
      editor.run(message);
      this.session.follow();
    });
  }

  /** Most stories are only looked at, so the editor is loaded when it is first needed. */
  #withEditor(run: (editor: Editor) => void): void {
    if (this.#editor) return run(this.#editor);
    this.#loading ??= import('./editor.ts').then(({ Editor }) => (this.#editor = new Editor(this.session)));
    void this.#loading.then(run);
  }

  /** The panel shows what is typed by itself, and drawing it again would keep the story waiting. */
  #holdAnswer(): void {
    this.#hold ??= setTimeout(() => {
      this.#hold = undefined;
      this.#sendValues();
    }, HOLD_MS);
  }

  /** Nothing while they are being loaded. The values are sent when they have come. */
  #argTypes(): Record<string, ArgType> | undefined {
    const { id, parameters } = this.session.context;
    if (this.#written?.parameters !== parameters) {
      const written = (this.#written = { parameters });
      void writtenArgTypes(id).then((argTypes) => {
        Object.assign(written, { argTypes });
        this.#sendValues();
      });
    }
    return this.#written?.argTypes;
  }

  #sendValues(): void {
    const argTypes = this.#isWatched && !this.#hold && this.#argTypes();
    if (!argTypes) return;
    if (!this.#editor && (this.session.parameters.effects || kept.has(this.session.context.id)))
      return this.#withEditor(() => this.#sendValues());
    const { context, reference, slot, args, bindings, calls, mirror, renders } = this.session;
    const { raw: values } = args;
    const rows = { context, reference: mirror.reference, argTypes, values };
    const sources = [
      reference,
      slot?.load,
      slot?.failure,
      context.initialArgs,
      argTypes,
      ...Object.values(context.subcomponents ?? {}).map(referenceOf),
    ];
    const sent = this.#sent?.sources.every((source, index) => source === sources[index])
      ? this.#sent
      : undefined;
    const links = [...bindings.all].map(([name, binding]) => [
      name,
      typeof binding === 'string' ? binding : '',
    ]);
    const { notes, ...edited } = this.#editor?.status() ?? UNEDITED;
    const status = {
      ...edited,
      notes: {
        ...notes,
        ...Object.fromEntries(bindings.faults),
        '': [notes[''], bindings.note].filter(Boolean).join(' '),
      },
      serial: this.#serial,
      links: Object.fromEntries(links),
      hidden: hiddenPaths(rows),
      supplied: renders.supplied,
    };
    const patches = diffValues(sent?.values ?? context.initialArgs, values);
    if (!sent || patches.length > 0 || sent.status !== JSON.stringify(status)) {
      this.#send({
        type: 'values',
        info: sent ? undefined : this.#info(rows),
        patches,
        status: { ...status, revision: (this.#revision += 1) },
      });
    }
    this.#sent = { lastCall: 0, counts: undefined, ...sent, values, sources, status: JSON.stringify(status) };
    if (this.#sent.counts !== calls.log.counts) this.#sendCalls();
  }

  #info(rows: Rows): StoryInfo {
    const { context, reference, slot } = this.session;
    const subcomponents = Object.entries(context.subcomponents ?? {}).flatMap(([name, component]) => {
      const found = referenceOf(component);
      return found ? [[name, JSON.stringify(found)]] : [];
    });
    return {
      hasComponent: context.component !== undefined,
      reference: reference && JSON.stringify(reference),
      isReading: !reference && slot?.load !== undefined,
      failure: slot?.failure,
      canOpen: slot?.isLive ?? false,
      subcomponents: Object.fromEntries(subcomponents),
      initial: context.initialArgs,
      authored: authoredOf(rows),
      canSave: canSave(context),
    };
  }

  #sendCalls(): void {
    const sent = this.#sent;
    if (!sent) return;
    const { log } = this.session.calls;
    // Clearing the log replaces its counts.
    const isFresh = sent.counts !== log.counts;
    const added = log.events().filter(({ id }) => isFresh || id > sent.lastCall);
    Object.assign(sent, { counts: log.counts, lastCall: added.at(-1)?.id ?? sent.lastCall });
    this.#send({
      type: 'calls',
      added,
      whileRendering: log.whileRendering(),
      counts: Object.fromEntries(log.counts),
      isFresh,
    });
  }

  #send(message: ToManager): void {
    sendToPanel({ storyId: this.session.context.id, body: encode(message, this.#standIns.of) });
  }
}
