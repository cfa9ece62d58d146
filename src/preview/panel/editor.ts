import type { Command, Status } from '../../channel/messages.ts';
import { ARGS, type TargetId } from '../../edits/target.ts';
import type { SaveOrder, SaveResult } from '../../channel/save.ts';
import { applyPatches, type Patch } from '../../reference/patch.ts';
import { isSameValue, ownValue, type Fields, type Path } from '../../reference/values.ts';
import { Effects } from '../../rules/effects.ts';
import { topLevelChanges } from '../../search/changes.ts';
import { changesSince, isLasting } from '../../edits/diff.ts';
import { EditableArgs } from '../edits/editable-args.ts';
import { EditableElement } from '../edits/editable-element.ts';
import type { Editable } from '../edits/editable.ts';
import { GRID, type ElementEdits } from '../edits/kept.ts';
import { isTooLong, writeLink } from '../../edits/link.ts';
import { listed } from '../edits/rebase.ts';
import { save } from '../edits/save.ts';
import { Session } from '../session.ts';
import { updateArgs } from '../storybook/internals.ts';
import { changedArgs, withChanges } from '../../values/args.ts';
import { resetPatches } from '../values/reset.ts';
import { asData } from '../../values/editable-data.ts';
import { byTarget, NO_HISTORY, recorded, redo, undo, withKeys } from '../values/history.ts';

export type EditorStatus = Pick<
  Status,
  'canUndo' | 'canRedo' | 'link' | 'nodes' | 'notes' | 'editedElements' | 'cautions' | 'isVariedHere'
>;

interface Recording {
  /** What is put back before the patches are made. An empty path is everything. */
  reset?: Path;
  isTyping?: boolean;
  grid?: { varied?: string[] };
}

const TOO_LONG = 'These edits are too large for a link. They last only in this tab.';

/** Carries out the panel's commands on one story: making edits, undoing them, and making them last. */
export class Editor {
  readonly #session: Session;
  readonly #args: EditableArgs;
  /** The args as they were before a failure was shown, and as it left them. */
  #shown?: { before: Fields; after: Fields };
  #effects?: { source: unknown; effects: Effects };

  constructor(session: Session) {
    this.#session = session;
    this.#args = new EditableArgs(session);
  }

  run(id: TargetId, command: Command): void {
    const { calls, renders, elements } = this.#session;
    switch (command.type) {
      case 'edit':
        return this.#record([id], command.patches, { isTyping: command.isTyping });
      case 'reset':
        return this.#record(
          command.path.length > 0 || id !== ARGS ? [id] : [ARGS, ...this.#editedElements().keys()],
          command.computed,
          {
            reset: command.path,
            ...(id === ARGS && command.path.length === 0 && { grid: { varied: undefined } }),
          },
        );
      case 'vary':
        return this.#record([], [], { grid: { varied: command.paths } });
      case 'show':
        return this.#show(this.#session.findings[command.failure]?.patches ?? []);
      case 'undo':
      case 'redo': {
        const { kept } = this.#args;
        const [history, changes] = { undo, redo }[command.type](kept.history);
        kept.history = history;
        return byTarget(changes).forEach((state, target) =>
          target === GRID ? this.#vary(state) : this.#editable(target)?.change(state),
        );
      }
      case 'link':
        calls.bindings.link(command.callback, command.prop);
        return renders.request();
      case 'listen':
        elements?.target(id)?.listened.add(command.prop);
        return elements?.render();
      case 'clear-calls':
        return calls.log.clear();
    }
  }

  /** Leaves the grid for one of its variants. */
  openAlone(patches: Patch[]): void {
    this.#record([ARGS], patches, {
      grid: { varied: this.#session.story.parameters.variants ? [] : undefined },
    });
  }

  /** Once the edits are in the file, they come back as the story's first values, and must not be made a second time. */
  async save(order: SaveOrder): Promise<SaveResult> {
    const result = await save(
      this.#session.story.context.id,
      [...this.#editedElements().values(), this.#args],
      order,
    );
    if ('error' in result) return result;
    this.run(ARGS, { type: 'reset', path: [], computed: [] });
    const { kept } = this.#args;
    Object.assign(kept, { history: NO_HISTORY, values: kept.initial });
    return result;
  }

  status(id: TargetId): EditorStatus {
    const [{ history }, effects, target] = [this.#args.kept, this.#currentEffects(), this.#editable(id)];
    const nodes = [...(target ? effects.nodes(target.reference, target.values) : [])].map(([key, node]) => [
      key,
      JSON.stringify(node),
    ]);
    const { note = '', ...ofStory } = id === ARGS ? this.#storyStatus() : {};
    return {
      ...ofStory,
      canUndo: history.done.length > 0,
      canRedo: history.undone.length > 0,
      nodes: Object.fromEntries(nodes),
      notes: Object.fromEntries([...effects.faults, ['', note]]),
    };
  }

  #storyStatus(): Partial<EditorStatus> & { note?: string } {
    const { kept } = this.#args;
    const [initial, elements] = [asData(kept.initial), this.#editedElements()];
    const { edits } = changesSince(initial, asData(kept.values), kept.names);
    const linked = [...elements].map(([id, { state }]) => ({
      place: (kept.elements.get(id) as ElementEdits).place,
      edits: Object.values(state).flatMap((override) => override.edits.filter(isLasting)),
    }));
    const link = writeLink(this.#session.story.context.id, initial, edits.filter(isLasting), {
      elements: linked,
      varied: kept.varied,
    });
    const faults = [...elements.values()].map((element) => element.faults);
    const [lost, refused] = [faults.flatMap((one) => one.lost), faults.flatMap((one) => one.refused)];
    const notes = [
      kept.note,
      lost.length > 0 &&
        `The edits of ${listed(lost)} do not show: the values that they were made on are gone.`,
      refused.length > 0 && `The edits of ${listed(refused)} did not fit this story, or could run as code.`,
      isTooLong(link) && TOO_LONG,
    ];
    return {
      link,
      note: notes.filter(Boolean).join(' '),
      isVariedHere: kept.varied !== undefined,
      editedElements: [...elements.keys()],
      cautions: [...elements.values()].flatMap(({ cautions }) => cautions),
    };
  }

  #editable(id: TargetId): Editable | undefined {
    return id === ARGS ? this.#args : this.#element(id);
  }

  #element(id: TargetId): EditableElement | undefined {
    const { elements } = this.#session;
    const target = elements?.target(id);
    return elements && target && new EditableElement(elements, target, this.#args.kept);
  }

  #editedElements(): Map<TargetId, EditableElement> {
    const edited = [...this.#args.kept.elements].flatMap(([id, { overrides }]) => {
      const element = Object.keys(overrides).length > 0 && this.#element(id);
      return element ? [[id, element] as const] : [];
    });
    return new Map(edited);
  }

  /** Each failure is shown without the one before it. */
  #show(patches: Patch[]): void {
    const { values } = this.#args;
    const untouched = Object.entries(this.#shown?.before ?? {}).filter(
      ([name]) => ownValue(values, name) === ownValue(this.#shown?.after, name),
    );
    const before = withChanges(values, Object.fromEntries(untouched));
    const after = applyPatches(before, patches);
    this.#shown = { before: changedArgs(after, before), after };
    this.openAlone(topLevelChanges(values, after));
  }

  #vary({ varied }: { varied?: string[] }): void {
    const { context } = this.#session.story;
    this.#args.kept.varied =
      varied?.length === 0 && !context.parameters.uniformProps?.variants ? undefined : varied;
    updateArgs(context, {});
  }

  /** Makes one step of the history. */
  #record(ids: TargetId[], written: Patch[], { reset, isTyping, grid }: Recording): void {
    const { kept } = this.#args;
    const steps = ids.flatMap((id) => {
      const target = this.#editable(id);
      if (!target) return [];
      const causes = [
        ...(reset?.length ? resetPatches(target.values, target.initial, reset) : []),
        ...written,
      ];
      const computed = this.#currentEffects().patches(target.reference, target.values, causes);
      const changes = target.changesOf([...written, ...computed], reset);
      const paths = reset?.length === 0 ? undefined : [...causes, ...computed].map(({ path }) => path);
      return { id, target, changes, paths };
    });
    const varies = grid !== undefined && !isSameValue(grid.varied, kept.varied);
    const [before, after] = [
      [...steps.map(({ id, target }) => withKeys(id, target.state)), withKeys(GRID, { varied: kept.varied })],
      [...steps.map(({ id, changes }) => withKeys(id, changes)), withKeys(GRID, varies ? grid : {})],
    ].map((parts) => Object.assign({}, ...parts));
    const typing = isTyping
      ? { field: JSON.stringify([ids, written[0]?.path]), at: performance.now() }
      : undefined;
    Object.assign(kept, { history: recorded(kept.history, before, after, typing), note: undefined });
    for (const { target, changes, paths } of steps) target.change(changes, paths);
    if (varies) this.#vary(grid);
  }

  #currentEffects(): Effects {
    const source = this.#session.story.parameters.effects;
    if (!this.#effects || this.#effects.source !== source)
      this.#effects = { source, effects: new Effects(source) };
    return this.#effects.effects;
  }
}
