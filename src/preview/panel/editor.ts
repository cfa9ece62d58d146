import type { Command, Status } from '../../channel/messages.ts';
import type { SaveOrder, SaveResult } from '../../channel/save.ts';
import type { Patch } from '../../reference/patch.ts';
import { Effects } from '../../rules/effects.ts';
import { changesSince } from '../edits/changes.ts';
import { isTooLong, writeLink } from '../edits/link.ts';
import { kept, type KeptEdits } from '../edits/kept-edits.ts';
import type { Session } from '../session.ts';
import { isOutdated } from '../storybook/internals.ts';
import { resetPatches } from '../values/args.ts';
import { NO_HISTORY, recorded, redo, undo } from '../values/history.ts';

export type EditorStatus = Pick<Status, 'canUndo' | 'canRedo' | 'link' | 'nodes' | 'notes'>;

const TOO_LONG = 'These edits are too large for a link. They last only in this tab.';

/** The panel's edits of one story: making them, undoing them, and making them last. */
export class Editor {
  readonly #session: Session;
  #effects?: { source: unknown; effects: Effects };

  constructor(session: Session) {
    this.#session = session;
    const { id, initialArgs: initial } = session.context;
    if (!kept.has(id)) kept.set(id, { initial, values: initial, names: new Set(), history: NO_HISTORY });
  }

  get #kept(): KeptEdits {
    return kept.get(this.#session.context.id) as KeptEdits;
  }

  run(command: Command): void {
    const session = this.#session;
    switch (command.type) {
      case 'edit':
        return this.#edit(command.patches, command.isTyping);
      case 'reset':
        return this.#edit(
          [...resetPatches(session.args.raw, session.context.initialArgs, command.path), ...command.computed],
          false,
          command.path.length > 0,
        );
      case 'undo':
      case 'redo': {
        const [history, changes] = { undo, redo }[command.type](this.#kept.history);
        this.#kept.history = history;
        return session.edit(changes);
      }
      case 'link':
        return session.link(command.callback, command.prop);
      case 'clear-calls':
        return session.calls.log.clear();
    }
  }

  /** Once the edits are in the file, they come back as the story's first args, and must not be made a second time. */
  async save(order: SaveOrder): Promise<SaveResult> {
    const { save } = await import('../edits/save.ts');
    const result = await save(this.#session.context, this.#session.args.raw, order);
    if ('error' in result) return result;
    this.run({ type: 'reset', path: [], computed: [] });
    Object.assign(this.#kept, { history: NO_HISTORY, values: this.#kept.initial });
    return result;
  }

  status(): EditorStatus {
    const { context, args, mirror } = this.#session;
    const { raw } = args;
    const edited = this.#kept;
    if (edited.initial === context.initialArgs && !isOutdated(context)) edited.values = raw;
    const { edits, live } = changesSince(edited.initial, edited.values, edited.names);
    const link = writeLink(
      context.id,
      edited.initial,
      edits.filter((edit) => !live.has(edit)),
    );
    const effects = this.#currentEffects();
    const nodes = [...effects.nodes(mirror.reference, raw)].map(([key, node]) => [key, JSON.stringify(node)]);
    const own = [edited.note, isTooLong(link) && TOO_LONG].filter(Boolean).join(' ');
    return {
      canUndo: edited.history.done.length > 0,
      canRedo: edited.history.undone.length > 0,
      link,
      nodes: Object.fromEntries(nodes),
      notes: Object.fromEntries([...effects.faults, ['', own]]),
    };
  }

  #edit(written: Patch[], isTyping = false, hasEffects = true): void {
    const session = this.#session;
    const computed = hasEffects
      ? this.#currentEffects().patches(session.mirror.reference, session.args.raw, written)
      : [];
    const patches = [...written, ...computed];
    const changes = session.changesOf(patches);
    const typing = isTyping ? { field: JSON.stringify(patches[0]?.path), at: performance.now() } : undefined;
    this.#kept.history = recorded(this.#kept.history, session.args.raw, changes, typing);
    this.#kept.note = undefined;
    for (const name of Object.keys(changes)) this.#kept.names.add(name);
    session.edit(
      changes,
      patches.map(({ path }) => path),
    );
  }

  #currentEffects(): Effects {
    const source = this.#session.parameters.effects;
    if (!this.#effects || this.#effects.source !== source)
      this.#effects = { source, effects: new Effects(source) };
    return this.#effects.effects;
  }
}
