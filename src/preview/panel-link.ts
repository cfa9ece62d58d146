import { diffValues } from '../channel/diff.ts';
import type { Command, StoryInfo, ToManager, ToPreview } from '../channel/messages.ts';
import { summarize } from '../channel/summary.ts';
import { decode, encode } from '../channel/wire.ts';
import { possibleShapes, propsNode } from '../reference/navigate.ts';
import type { Patch } from '../reference/patch.ts';
import { referenceOf } from '../reference/registry.ts';
import { NEW_FUNCTION, Opaque, type Fields } from '../reference/values.ts';
import { answer } from './answers.ts';
import { isHiddenProp } from './parameters.ts';
import type { Session } from './session.ts';
import { sendToPanel } from './storybook/channel.ts';
import { mappingsOf } from './storybook/internals.ts';
import { resetPatches } from './values/args.ts';
import { NO_HISTORY, recorded, redo, undo } from './values/history.ts';

/** A story's end of the channel. It says nothing until a panel watches, and then only what changed. */
export class PanelLink {
  readonly session: Session;
  #history = NO_HISTORY;
  readonly #standIns = new Map<unknown, Opaque>();
  readonly #originals: unknown[] = [];
  #sent?: { values: Fields; sources: unknown[]; status: string; lastCall: number; counts: unknown };
  #isWatched = false;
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
    const message = decode<ToPreview>(body, ({ id }) =>
      id === NEW_FUNCTION.id ? createListener() : this.#originals[id],
    );
    if (message.type === 'tables' || message.type === 'open') {
      const { reference, slot } = this.session;
      void answer(message, reference?.canonical, slot?.file).then((reply) => {
        if (this.session.reference === reference) this.#send(reply);
      });
      return;
    }
    if (message.type === 'watch') {
      this.#isWatched = true;
      this.#sent = undefined;
    } else {
      this.#serial = message.serial;
      this.#run(message);
    }
    this.session.follow();
  }

  #run(command: Command): void {
    const { session } = this;
    switch (command.type) {
      case 'edit':
        return this.#edit(command.patches, command.isTyping);
      case 'reset':
        return this.#edit([
          ...resetPatches(session.args.raw, session.context.initialArgs, command.path),
          ...command.computed,
        ]);
      case 'undo':
      case 'redo': {
        const [history, changes] = { undo, redo }[command.type](this.#history);
        this.#history = history;
        return session.edit(changes);
      }
      case 'link':
        return session.link(command.callback, command.prop);
      case 'clear-calls':
        return session.calls.log.clear();
    }
  }

  #edit(patches: Patch[], isTyping = false): void {
    const changes = this.session.changesOf(patches);
    const typing = isTyping ? { field: JSON.stringify(patches[0]?.path), at: performance.now() } : undefined;
    this.#history = recorded(this.#history, this.session.args.raw, changes, typing);
    this.session.edit(
      changes,
      patches.map(({ path }) => path),
    );
  }

  #sendValues(): void {
    if (!this.#isWatched) return;
    const { context, reference, slot, parameters, args, bindings } = this.session;
    const { raw: values } = args;
    const hidden = this.#hiddenProps(values);
    const sources = [
      reference,
      slot?.load,
      slot?.failure,
      context.initialArgs,
      parameters,
      hidden.join(),
      ...Object.values(context.subcomponents ?? {}).map(referenceOf),
    ];
    const sent = this.#sent?.sources.every((source, index) => source === sources[index])
      ? this.#sent
      : undefined;
    const links = Object.fromEntries(
      [...bindings].map(([name, binding]) => [name, typeof binding === 'string' ? binding : '']),
    );
    const status = {
      serial: this.#serial,
      canUndo: this.#history.done.length > 0,
      canRedo: this.#history.undone.length > 0,
      links,
    };
    const patches = diffValues(sent?.values ?? context.initialArgs, values);
    if (!sent || patches.length > 0 || sent.status !== JSON.stringify(status)) {
      this.#send({
        type: 'values',
        info: sent ? undefined : this.#info(hidden),
        patches,
        status: { ...status, revision: (this.#revision += 1) },
      });
    }
    this.#sent = { lastCall: 0, counts: undefined, ...sent, values, sources, status: JSON.stringify(status) };
    if (this.#sent.counts !== this.session.calls.log.counts) this.#sendCalls();
  }

  #hiddenProps(values: Fields): string[] {
    const { reference, parameters } = this.session;
    if (!parameters.include && !parameters.exclude) return [];
    const declared = reference
      ? possibleShapes(reference, propsNode(reference)).flatMap(({ body }) => body.properties ?? [])
      : [];
    return [...new Set([...declared.map(({ name }) => name), ...Object.keys(values)])].filter((name) =>
      isHiddenProp(parameters, name),
    );
  }

  #info(hidden: string[]): StoryInfo {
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
      mappings: Object.fromEntries(
        [...mappingsOf(context)].map(([name, mapping]) => [name, Object.keys(mapping)]),
      ),
      hidden,
    };
  }

  #sendCalls(): void {
    const sent = this.#sent;
    if (!sent) return;
    const calls = this.session.calls.log;
    // Clearing the log replaces its counts.
    const isFresh = sent.counts !== calls.counts;
    const added = calls.latest({ withRenders: true }).filter(({ id }) => isFresh || id > sent.lastCall);
    Object.assign(sent, { counts: calls.counts, lastCall: added.at(-1)?.id ?? sent.lastCall });
    this.#send({ type: 'calls', added, counts: Object.fromEntries(calls.counts), isFresh });
  }

  #send(message: ToManager): void {
    sendToPanel({
      storyId: this.session.context.id,
      body: encode(message, (value) => this.#standInFor(value)),
    });
  }

  #standInFor(value: unknown): Opaque {
    let standIn = this.#standIns.get(value);
    if (!standIn) {
      standIn = new Opaque(
        typeof value === 'function' ? 'function' : 'other',
        summarize(value, 2),
        this.#originals.push(value) - 1,
      );
      this.#standIns.set(value, standIn);
    }
    return standIn;
  }
}

function createListener(): () => void {
  return function listener() {};
}
