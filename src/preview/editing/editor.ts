import type { Command } from '../../channel/messages.ts';
import { apply } from '../../edits/apply.ts';
import { targetIn, type Edits } from '../../edits/edits.ts';
import { fromLink } from '../../edits/link.ts';
import { resetPatches, type PatchAction } from '../../edits/reduce.ts';
import { ARGS } from '../../edits/target.ts';
import { NO_REFERENCE } from '../../reference/attached.ts';
import { Effects } from '../../rules/effects.ts';
import { isSameValue } from '../../values/data.ts';
import { Session } from '../session/session.ts';
import { showException } from '../storybook/internals.ts';
import { onUncaught } from '../storybook/uncaught.ts';
import type { Target } from '../targets/target.ts';
import { STORAGE } from './address.ts';
import { EditStore, storeOf } from './store.ts';

const LATE_ERROR_MS = 1000;

/** Turns the panel's commands into actions on a story's edits. */
export class Editor {
  readonly #session: Session;
  readonly #store: EditStore;
  /** The edits as they were before a failure was shown, and as it left them. */
  #shown?: { before: Edits; after: Edits };
  #effects?: { source: unknown; effects: Effects };

  constructor(session: Session) {
    this.#session = session;
    this.#store = storeOf(session);
  }

  get effects(): Effects {
    const source = this.#session.story.parameters.effects;
    if (!this.#effects || this.#effects.source !== source)
      this.#effects = { source, effects: new Effects(source) };
    return this.#effects.effects;
  }

  run(target: Target, command: Command): void {
    const { calls, story } = this.#session;
    const store = this.#store;
    switch (command.type) {
      case 'edit': {
        const { patches, shelf, isTyping } = command;
        const source = JSON.stringify([target.id, patches[0]?.path]);
        return this.#patch(target, {
          patches,
          shelf,
          gesture: isTyping ? { source, at: performance.now() } : undefined,
        });
      }
      case 'reset':
        return target.id === ARGS && command.path.length === 0
          ? store.dispatch({ type: 'reset' })
          : this.#patch(target, { patches: command.computed, reset: command.path });
      case 'vary': {
        const vary = command.paths.length > 0 || story.parameters.variants ? command.paths : undefined;
        const isWritten = isSameValue(vary, story.parameters.variants);
        return this.#patch(target, { patches: [], grid: { vary: isWritten ? undefined : vary } });
      }
      case 'show':
        return this.#show(command.link);
      case 'undo':
      case 'redo':
        return store.dispatch({ type: command.type });
      case 'bind': {
        const { callback, prop } = command;
        calls.bindings.faults.delete(callback);
        const isWritten = prop === (calls.bindings.written.get(callback) ?? null);
        return store.dispatch({ type: 'bind', callback, prop: isWritten ? undefined : prop });
      }
      case 'listen':
        return store.dispatch({ type: 'listen', base: target.base, prop: command.prop });
      case 'clear-calls':
        return calls.log.clear();
    }
  }

  /** Each failure is shown alone, and without the one before it. */
  #show(link: string): void {
    const store = this.#store;
    const { context, parameters } = this.#session.story;
    const before = store.edits === this.#shown?.after ? this.#shown.before : store.edits;
    const found = Object.entries(fromLink(link, context.id, store.base.values, STORAGE)?.targets ?? {}).map(
      ([key, own]) => {
        const former = targetIn(before, key);
        return [key, { ...former, place: own.place, props: { ...former.props, ...own.props } }];
      },
    );
    const after = {
      ...before,
      targets: { ...before.targets, ...Object.fromEntries(found) },
      vary: parameters.variants && [],
    };
    this.#shown = { before, after };
    // A custom element renders later, and would keep its old content.
    setTimeout(
      onUncaught((error) => store.edits === after && showException(context, error)),
      LATE_ERROR_MS,
    );
    store.dispatch({ type: 'load', edits: after });
  }

  /** One step, with what the story's effects make of it. */
  #patch({ id, base, reference = NO_REFERENCE }: Target, change: Omit<PatchAction, 'type' | 'base'>): void {
    const { patches, reset } = change;
    const values = id === ARGS ? this.#store.screen : apply(base, this.#store.edits);
    const causes = [...(reset?.length ? resetPatches(values, base.values, reset) : []), ...patches];
    const computed = this.effects.patches(reference, values, causes);
    this.#store.dispatch(
      { ...change, type: 'patch', base, patches: [...patches, ...computed] },
      [...causes, ...computed].map(({ path }) => path),
    );
  }
}
