import { ARGS, type Command, type Status, type TargetId } from '../../channel/messages.ts';
import type { SaveOrder, SaveResult } from '../../channel/save.ts';
import type { Patch } from '../../reference/patch.ts';
import type { Path } from '../../reference/values.ts';
import { Effects } from '../../rules/effects.ts';
import { changesSince } from '../edits/changes.ts';
import { EditableArgs } from '../edits/editable-args.ts';
import type { Editable } from '../edits/editable.ts';
import { isTooLong, writeLink } from '../edits/link.ts';
import { save } from '../edits/save.ts';
import type { Session } from '../session.ts';
import { resetPatches } from '../values/args.ts';
import { byTarget, NO_HISTORY, recorded, redo, undo, withKeys } from '../values/history.ts';

export type EditorStatus = Pick<Status, 'canUndo' | 'canRedo' | 'link' | 'nodes' | 'notes'>;

const TOO_LONG = 'These edits are too large for a link. They last only in this tab.';

/** Carries out the panel's commands on one story: making edits, undoing them, and making them last. */
export class Editor {
  readonly #session: Session;
  readonly #args: EditableArgs;
  readonly #targets: Map<TargetId, Editable>;
  #effects?: { source: unknown; effects: Effects };

  constructor(session: Session) {
    this.#session = session;
    this.#args = new EditableArgs(session);
    this.#targets = new Map([[ARGS, this.#args]]);
  }

  run(id: TargetId, command: Command): void {
    const { calls, renders } = this.#session;
    switch (command.type) {
      case 'edit':
        return this.#record([id], command.patches, undefined, command.isTyping);
      case 'reset':
        return this.#record(
          command.path.length > 0 ? [id] : [...this.#targets.keys()],
          command.computed,
          command.path,
        );
      case 'undo':
      case 'redo': {
        const { kept } = this.#args;
        const [history, changes] = { undo, redo }[command.type](kept.history);
        kept.history = history;
        return byTarget(changes).forEach((state, target) => this.#targets.get(target)?.change(state));
      }
      case 'link':
        calls.bindings.link(command.callback, command.prop);
        return renders.request();
      case 'clear-calls':
        return calls.log.clear();
    }
  }

  /** Once the edits are in the file, they come back as the story's first values, and must not be made a second time. */
  async save(order: SaveOrder): Promise<SaveResult> {
    const result = await save(this.#session.story.context.id, [...this.#targets.values()], order);
    if ('error' in result) return result;
    this.run(ARGS, { type: 'reset', path: [], computed: [] });
    const { kept } = this.#args;
    Object.assign(kept, { history: NO_HISTORY, values: kept.initial });
    return result;
  }

  status(id: TargetId): EditorStatus {
    const { initial, values, names, history, note } = this.#args.kept;
    const { edits, live } = changesSince(initial, values, names);
    const link = writeLink(
      this.#session.story.context.id,
      initial,
      edits.filter((edit) => !live.has(edit)),
    );
    const [effects, target] = [this.#currentEffects(), this.#targets.get(id) as Editable];
    const nodes = [...effects.nodes(target.reference, target.values)].map(([key, node]) => [
      key,
      JSON.stringify(node),
    ]);
    const own = [note, isTooLong(link) && TOO_LONG].filter(Boolean).join(' ');
    return {
      canUndo: history.done.length > 0,
      canRedo: history.undone.length > 0,
      link,
      nodes: Object.fromEntries(nodes),
      notes: Object.fromEntries([...effects.faults, ['', own]]),
    };
  }

  /** Makes one step of the history. */
  #record(ids: TargetId[], written: Patch[], reset?: Path, isTyping = false): void {
    const { kept } = this.#args;
    const steps = ids.map((id) => {
      const target = this.#targets.get(id) as Editable;
      const causes = [
        ...(reset?.length ? resetPatches(target.values, target.initial, reset) : []),
        ...written,
      ];
      const computed = this.#currentEffects().patches(target.reference, target.values, causes);
      const changes = target.changesOf([...written, ...computed], reset);
      const paths = reset?.length === 0 ? undefined : [...causes, ...computed].map(({ path }) => path);
      return { id, target, changes, paths };
    });
    const [before, after] = [
      steps.map(({ id, target }) => withKeys(id, target.state)),
      steps.map(({ id, changes }) => withKeys(id, changes)),
    ].map((parts) => Object.assign({}, ...parts));
    const typing = isTyping
      ? { field: JSON.stringify([ids, written[0]?.path]), at: performance.now() }
      : undefined;
    Object.assign(kept, { history: recorded(kept.history, before, after, typing), note: undefined });
    for (const { target, changes, paths } of steps) target.change(changes, paths);
  }

  #currentEffects(): Effects {
    const source = this.#session.story.parameters.effects;
    if (!this.#effects || this.#effects.source !== source)
      this.#effects = { source, effects: new Effects(source) };
    return this.#effects.effects;
  }
}
