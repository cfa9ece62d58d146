import { changedArgs, withChanges } from '../values/args.ts';
import { isSameValue, ownValue, type Fields, type Path } from '../values/data.ts';
import { formerValueAt, idPath, inheritAllIds } from '../values/lineage.ts';
import { applyPatches, type Patch } from '../values/patch.ts';
import { apply, editsTo, outcomeOf } from './apply.ts';
import { isAssignment, isWithin, nameOfMarked } from './edit.ts';
import {
  isEmpty,
  NO_EDITS,
  targetIn,
  UNEDITED,
  type Edits,
  type PropEdits,
  type Shelf,
  type TargetEdits,
} from './edits.ts';
import { withChange, withUnchangedParts } from './merge.ts';
import { ARGS, type Base } from './target.ts';
import { moved, recorded, type Gesture, type Timeline } from './timeline.ts';

/** A story's edits, and its args on screen. Those are the edited args, with what the story's own code wrote over them. */
export interface EditState {
  timeline: Timeline;
  screen: Fields;
}

/** A change in the panel. */
export interface PatchAction {
  type: 'patch';
  base: Base;
  patches: Patch[];
  /** What is put back before the patches are made. An empty path is the whole target. */
  reset?: Path;
  shelf?: Shelf;
  /** The grid is left or changed in the same step. */
  grid?: Pick<Edits, 'vary'>;
  gesture?: Gesture;
}

/** A change that a person made in the story or in Controls, which the screen has already. */
export interface WriteAction {
  type: 'write';
  before: Fields;
  after: Fields;
  isFromControls?: boolean;
  gesture?: Gesture;
}

export type Action =
  | PatchAction
  | WriteAction
  /** Without a `prop`, the callback is as the story has it. */
  | { type: 'bind'; callback: string; prop?: string | null }
  | { type: 'listen'; base: Base; prop: string }
  | { type: 'load'; edits: Edits }
  | { type: 'reset' | 'undo' | 'redo' };

/** The state after one action of a person. `args` is the base of the story's args. */
export function reduce(state: EditState, action: Action, args: Base): EditState {
  const { timeline, screen } = state;
  const { present } = timeline;
  const shown = (edits: Edits): Fields => withChange(apply(args, present), apply(args, edits), screen);
  const stepTo = (edits: Edits, next = screen, gesture?: Gesture): EditState => ({
    timeline: recorded(timeline, edits, screen, next, gesture),
    screen: next,
  });
  switch (action.type) {
    case 'patch': {
      const { base, grid, gesture } = action;
      const before = base.target === ARGS ? screen : apply(base, present);
      const after = applyPatches(before, [
        ...resetPatches(before, base.values, action.reset),
        ...action.patches,
      ]);
      const edits = withTarget(present, base, changed(present, base, before, after, action));
      const varies = grid && !isSameValue(grid.vary, present.vary);
      return stepTo(
        varies ? { ...edits, vary: grid.vary } : edits,
        base.target === ARGS ? after : screen,
        gesture,
      );
    }
    case 'write': {
      const { before, gesture } = action;
      const after = action.isFromControls ? asMeant(action, args.values) : action.after;
      for (const [name, value] of Object.entries(after)) inheritAllIds(ownValue(before, name), value);
      const edits = withTarget(present, args, changed(present, args, before, after));
      const mended = Object.entries(changedArgs(action.after, after)).filter(
        ([name]) => ownValue(screen, name) === ownValue(action.after, name),
      );
      return {
        timeline: recorded(timeline, edits, before, after, gesture),
        screen: withChanges(screen, Object.fromEntries(mended)),
      };
    }
    case 'bind':
      return stepTo({
        ...present,
        bind: withChanges(present.bind, { [action.callback]: action.prop }) as Edits['bind'],
      });
    case 'listen': {
      const own = targetIn(present, action.base.target);
      return stepTo(withTarget(present, action.base, { ...own, listened: [...own.listened, action.prop] }));
    }
    case 'load':
      return stepTo(action.edits, shown(action.edits));
    case 'reset':
      return isEmpty(present) ? state : stepTo(NO_EDITS, shown(NO_EDITS));
    case 'undo':
    case 'redo': {
      const [next, step] = moved(timeline, action.type);
      return {
        timeline: next,
        screen: step?.screen ? withChange(...step.screen, screen) : shown(next.present),
      };
    }
  }
}

/** The patches that put back what the file has at a path. An empty path stands for everything. */
export function resetPatches(values: Fields, initial: Fields, path?: Path): Patch[] {
  const paths = !path
    ? []
    : path.length > 0
      ? [path]
      : Object.keys(changedArgs(values, initial)).map((name) => [name]);
  return paths.map((at) => ({ path: at, value: formerValueAt(initial, values, at) }));
}

/** Controls sends a whole arg as JSON, or the first one back. */
function asMeant({ before, after }: WriteAction, initial: Fields): Fields {
  const sent = Object.entries(changedArgs(before, after)).filter(
    ([name, value]) => value !== ownValue(initial, name),
  );
  return withChanges(
    after,
    Object.fromEntries(
      sent.map(([name, value]) => [name, withUnchangedParts(ownValue(before, name), value)]),
    ),
  );
}

/** A target's edits with one more change, which was made on values that may hold more than those edits. */
function changed(
  edits: Edits,
  base: Base,
  before: Fields,
  after: Fields,
  { patches = [], reset, shelf }: Partial<PatchAction> = {},
): TargetEdits {
  const own = targetIn(edits, base.target);
  if (reset?.length === 0) return UNEDITED;
  const values = withChange(before, after, apply(base, edits));
  const isKept = (path: Path): boolean => !reset || !isWithin(path, reset);
  const names = new Set([
    ...Object.keys(changedArgs(before, after)),
    ...[reset ?? [], ...patches.map(({ path }) => path)].flatMap((path) => path.slice(0, 1)),
  ]);
  const props = [...names].map((name) => {
    const former = ownValue(own.props, name) as PropEdits | undefined;
    const { made = [], lost = [] } = former ? outcomeOf(name, former, ownValue(base.values, name)) : {};
    const set = [
      ...made.filter((edit) => isAssignment(edit) && isKept(edit.path)),
      ...patches.filter((patch) => 'value' in patch || Object.keys(patch).length === 1),
    ];
    // A link's edits are not held against the types again, so those without a place cannot wait for one.
    const waiting = (former && !former.references && lost.length > 0 ? former.edits : []).filter(
      (edit) => isAssignment(edit) && lost.includes(nameOfMarked(edit.path)) && isKept(edit.path),
    );
    const isWhole = reset?.length === 1 && reset[0] === name && !patches.some(({ path }) => path[0] === name);
    const paths = set.map(({ path }) => path).filter((path) => path[0] === name);
    return [name, isWhole ? undefined : editsTo(base, name, ownValue(values, name), paths, waiting)];
  });
  const forgotten = reset && idPath(before, reset);
  const shelves = own.shelves.filter(
    ({ at, union }) =>
      !(forgotten && isWithin(at, forgotten)) && !(union === shelf?.union && isSameValue(at, shelf.at)),
  );
  const isSame = Object.keys(changedArgs(before, after)).length === 0 && !reset && !shelf && !base.isComputed;
  if (isSame) return own;
  return {
    props: withChanges(own.props, Object.fromEntries(props)) as TargetEdits['props'],
    listened: own.listened.filter((name) => isKept([name])),
    shelves: shelf ? [...shelves, shelf] : shelves.length < own.shelves.length ? shelves : own.shelves,
  };
}

function withTarget(edits: Edits, { target, place }: Base, own: TargetEdits): Edits {
  if (own === targetIn(edits, target)) return edits;
  const isEdited = Object.keys(own.props).length + own.listened.length + own.shelves.length > 0;
  const targets = withChanges(edits.targets, { [target]: isEdited ? { ...own, place } : undefined });
  return { ...edits, targets: targets as Edits['targets'] };
}
