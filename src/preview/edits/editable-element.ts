import type { Edit } from '../../edits/edit.ts';
import type { TargetEdits } from '../../channel/save.ts';
import { applyPatches, type Patch } from '../../reference/patch.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { isContainer, ownValue, valueAt, type Fields, type Path } from '../../reference/values.ts';
import { ElementTarget } from '../elements/element-target.ts';
import { StoryElements } from '../elements/story-elements.ts';
import { NO_REFERENCE } from '../storybook/story.ts';
import { withChanges } from '../../values/args.ts';
import { resetPatches } from '../values/reset.ts';
import { changesSince, initialData } from '../../edits/diff.ts';
import { typesIn, type Editable } from './editable.ts';
import type { KeptEdits } from './kept.ts';
import { findMarks, withMarks } from '../../edits/marks.ts';
import { Override } from './override.ts';

const isSet = (edit: Edit): boolean => !('placed' in edit) && !('renamed' in edit);
const isWithin = (path: Path, outer: Path): boolean => outer.every((key, depth) => path[depth] === key);

/** An element as the editor needs it. Its state is an `Override` for each edited prop. */
export class EditableElement implements Editable {
  readonly #elements: StoryElements;
  readonly #target: ElementTarget;
  readonly #kept: KeptEdits;

  constructor(elements: StoryElements, target: ElementTarget, kept: KeptEdits) {
    this.#elements = elements;
    this.#target = target;
    this.#kept = kept;
  }

  get reference(): ReferenceLike {
    return this.#target.reference ?? NO_REFERENCE;
  }

  get initial(): Fields {
    return this.#target.initial;
  }

  get values(): Fields {
    return this.#target.values;
  }

  get state(): Record<string, Override> {
    return this.#target.overrides;
  }

  /** What a save would do that its author may not expect. */
  get cautions(): string[] {
    const { site, listed } = this.#target;
    const edited = Object.keys(this.state);
    const replaced = edited.flatMap((name) => {
      const code = ownValue(site.expressions, name) as string | undefined;
      return code === undefined
        ? []
        : `${listed.name}.${name} holds an expression${code && `, ${code}`}, which saving changes.`;
    });
    const shared =
      site.isShared && edited.length > 0
        ? [`${listed.name} is shared with other stories, which saving changes too.`]
        : [];
    return [...shared, ...replaced];
  }

  /** Why some edits do not show. */
  get faults(): { lost: string[]; refused: string[] } {
    const { initial, latest, listed, site } = this.#target;
    const known = Object.values(this.state).filter(
      ({ name }) => latest || !Object.hasOwn(site.expressions, name),
    );
    const outcomes = known.map((override) => override.over(ownValue(initial, override.name)));
    const named = (kind: 'lost' | 'refused'): string[] =>
      outcomes.flatMap((one) => one[kind].map((path) => `${listed.name}.${path}`));
    return { lost: named('lost'), refused: named('refused') };
  }

  changesOf(patches: Patch[], reset?: Path): Fields {
    if (reset?.length === 0)
      return Object.fromEntries(Object.keys(this.state).map((name) => [name, undefined]));
    const { initial } = this;
    const values = applyPatches(this.values, [
      ...(reset ? resetPatches(this.values, initial, reset) : []),
      ...patches,
    ]);
    const names = new Set([...(reset?.slice(0, 1) ?? []), ...patches.map(({ path: [name = ''] }) => name)]);
    const overrides = [...names].map((name) => {
      const set = [...this.#editsOf(name), ...patches].filter(
        (one) => 'value' in one || Object.keys(one).length === 1,
      );
      const pinned = set
        .map(({ path }) => path)
        .filter((path) => path[0] === name && !(reset && isWithin(path, reset)));
      const edits = this.#between(initial, values, name, pinned);
      if (edits.length === 0) return [name, undefined];
      const override = new Override(name, withMarks(initial, edits));
      return [name, override.madeOf(ownValue(initial, name), ownValue(values, name))];
    });
    return Object.fromEntries(overrides);
  }

  change(state: Fields): void {
    const target = this.#target;
    const overrides = withChanges(this.state, state) as Record<string, Override>;
    this.#kept.elements.set(target.id, { place: this.#elements.placeOf(target), overrides });
    if (Object.keys(state).length > 0) this.#elements.render();
  }

  async toSave(): Promise<TargetEdits | string> {
    const { id, listed, slots, initial, values } = this.#target;
    const names = Object.keys(this.state);
    const partial = Object.values(this.state).find(({ isPartial }) => isPartial);
    if (partial)
      return `The edit of ${listed.name}.${partial.name} does not fit every value that the element is given.`;
    const { live } = changesSince(initial, values, names);
    if (live.size > 0) return [...live.values()].map((reason) => `${listed.name}.${reason}`).join(' ');
    return {
      target: { kind: 'element', id, name: listed.name },
      edits: names.flatMap((name) => this.#editsOf(name)),
      initial: initialData(initial, names),
      types: typesIn(slots),
    };
  }

  #editsOf(name: string): Edit[] {
    const override = ownValue(this.state, name) as Override | undefined;
    return findMarks(this.initial, override?.edits ?? []).edits;
  }

  /** An expression may give the edited value just now, and another later. So what was set there stays an edit. */
  #between(initial: Fields, values: Fields, name: string, set: Path[]): Edit[] {
    const { edits } = changesSince(initial, values, [name]);
    const { expressions, spread, literals } = this.#target.site;
    if (Object.hasOwn(literals, name) || !(Object.hasOwn(expressions, name) || spread)) return edits;
    return set.reduce((all, path) => {
      const value = valueAt(values, path);
      const isCovered = all.some(
        (edit) => isWithin(path, edit.path) || (!isSet(edit) && edit.path.length < path.length),
      );
      const isSame = Object(value) !== value && Object.is(value, valueAt(initial, path));
      return isSame && !isCovered && isContainer(valueAt(values, path.slice(0, -1)))
        ? [...all, { path, value }]
        : all;
    }, edits);
  }
}
