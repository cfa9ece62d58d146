import type { ArgSource, TargetEdits } from '../../channel/save.ts';
import type { Patch } from '../../reference/patch.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Fields, Path } from '../../reference/values.ts';
import type { Session } from '../session.ts';
import { annotationsOf, isOutdated } from '../storybook/internals.ts';
import { NO_REFERENCE } from '../storybook/story.ts';
import { changedArgs, changesOf } from '../../values/args.ts';
import { resetPatches } from '../values/reset.ts';
import { asData, fromData } from '../../values/editable-data.ts';
import { changesSince, initialData } from '../../edits/diff.ts';
import { typesIn, type Editable } from './editable.ts';
import { kept, unedited, type KeptEdits } from './kept.ts';

const LEVELS: ArgSource[] = ['story', 'meta', 'project'];

export class EditableArgs implements Editable {
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  get reference(): ReferenceLike {
    return this.#session.story.reference ?? NO_REFERENCE;
  }

  get initial(): Fields {
    return asData(this.#session.story.context.initialArgs);
  }

  get values(): Fields {
    return asData(this.#session.values.raw);
  }

  get state(): Fields {
    return this.values;
  }

  /** With the present values, unless the store already has those of a changed file. */
  get kept(): KeptEdits {
    const { context } = this.#session.story;
    const edits = kept.get(context.id) ?? unedited(context.initialArgs);
    if (edits.initial === context.initialArgs && !isOutdated(context))
      edits.values = this.#session.values.raw;
    kept.set(context.id, edits);
    return edits;
  }

  changesOf(patches: Patch[], reset?: Path): Fields {
    const resets = reset ? resetPatches(this.values, this.initial, reset) : [];
    return changesOf(this.values, [...resets, ...patches]);
  }

  change(args: Fields, paths?: Path[]): void {
    for (const name of Object.keys(args)) this.kept.names.add(name);
    this.#session.values.apply({ from: 'panel', args: fromData(args), paths });
  }

  async toSave(): Promise<TargetEdits | string> {
    const { context, slots } = this.#session.story;
    const names = Object.keys(changedArgs(this.initial, this.values));
    const { edits, live } = changesSince(this.initial, this.values, names);
    if (live.size > 0) return [...live.values()].join(' ');
    const written = await annotationsOf(context.id);
    const sources = names.map((arg) => [
      arg,
      LEVELS.filter((level) => Object.hasOwn(written[level].args ?? {}, arg)),
    ]);
    return {
      target: { kind: 'args', sources: Object.fromEntries(sources) },
      edits,
      initial: initialData(this.initial, names),
      types: typesIn(slots),
    };
  }
}
