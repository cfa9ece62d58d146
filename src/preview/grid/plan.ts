import { reduce, type EditState } from '../../edits/reduce.ts';
import { pathsToVary, stepsOf, variantsOf, type Variant } from '../../generate/variants.ts';
import { withVariant } from '../../generate/with-variant.ts';
import { shapeOf } from '../../reference/kinds.ts';
import { getMeta } from '../../reference/meta.ts';
import { nodesAt, possibleShapes, propsNode } from '../../reference/navigate.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { argPatches } from '../../values/args.ts';
import { groupBy, ownValue, valueAt } from '../../values/data.ts';
import type { Patch } from '../../values/patch.ts';
import { summarize } from '../../values/summary.ts';
import {
  argsTarget,
  dataTargets,
  elementTargets,
  stateOf,
  withPatches,
  type CopyTarget,
} from '../editing/copy-targets.ts';
import { elementFileOf } from '../elements/file.ts';
import { Session } from '../session/session.ts';

/** The cells of a grid, and what each is a copy of. */
export interface Plan {
  paths: string[];
  variants: Variant[];
  /** It varies more than the args, which a cell in the story's own page cannot. */
  needsFrames: boolean;
  /** A value as the panel's select names it. */
  nameOf(path: string, value: unknown): string;
  /** The story with a variant's values, and no grid. */
  stateFor(variant: Variant): EditState;
}

/** A path of a grid, and the same within its subject. */
interface Axis {
  path: string;
  subject: CopyTarget;
  own: string;
}

/** A list that has lost the item is not to be given one. */
const hasItems = ({ subject: { reference, values }, own }: Axis): boolean =>
  stepsOf(reference, own).every(
    (key, depth, steps) =>
      !nodesAt(reference, steps.slice(0, depth)).some((node) => shapeOf(reference, node).kind === 'array') ||
      ownValue(valueAt(values, steps.slice(0, depth)), key) !== undefined,
  );

/** Throws for a path that cannot vary. */
export async function planOf(session: Session, wanted: string[] | 'auto'): Promise<Plan> {
  if (wanted !== 'auto' && !Array.isArray(wanted))
    throw new Error("variants takes a list of dotted paths, or 'auto'.");
  const args = await argsTarget(session);
  const named = wanted === 'auto' ? pathsToVary(args.reference) : wanted;
  const isIn = (path: string, name: string): boolean => path.startsWith(`${name}.`);
  const mayBeOfElements = elementFileOf(session.story.context) && named.some((path) => path.includes('.'));
  const elements = mayBeOfElements
    ? await elementTargets(session, ({ entry }) => named.some((path) => isIn(path, entry.name)))
    : [];
  const data = await dataTargets(session);
  const axes = named
    .map((given): Axis => {
      const ofData = data.find(({ values }) => Object.keys(values).some((name) => isIn(`${given}.`, name)));
      const [subject = ofData ?? args] = elements
        .filter(({ name }) => isIn(given, name))
        .toSorted((left, right) => right.name.length - left.name.length);
      const prefix = subject.name && `${subject.name}.`;
      const [own = ''] = pathsToVary(subject.reference, [given.slice(prefix.length)]);
      return { path: prefix + own, subject, own };
    })
    .filter(hasItems);
  if (axes.length === 0)
    throw new Error(
      named.length > 0 ? `There is no ${named.join(', ')} to vary.` : 'This story has no prop that can vary.',
    );
  const bySubject = [...groupBy(axes, ({ subject }) => subject)];
  const [start, base] = stateOf(session);
  return {
    paths: [...new Set(axes.map(({ path }) => path))],
    variants: variantsAlong(axes),
    needsFrames: axes.some(({ subject }) => subject !== args),
    nameOf(path, value) {
      const {
        subject: { reference },
        own,
      } = axes.find((axis) => axis.path === path) as Axis;
      const shapes = nodesAt(reference, stepsOf(reference, own)).flatMap((node) =>
        possibleShapes(reference, node),
      );
      const member = shapes
        .flatMap(({ kind, body }) => (kind === 'enum' && body.properties) || [])
        .find((one) => getMeta(one, 'value') === value);
      return member?.name || (typeof value === 'string' && value) || summarize(value);
    },
    stateFor(variant) {
      const changes = bySubject.map(([subject, own]): [CopyTarget, Patch[]] => {
        const chosen = own.flatMap((axis) =>
          axis.path in variant ? [[axis.own, variant[axis.path]] as const] : [],
        );
        const values = withVariant(subject.reference, subject.values, Object.fromEntries(chosen));
        // Also where the element has that value just now.
        const set = chosen.flatMap(([path, value]) => (path.includes('.') ? [] : { path: [path], value }));
        return [subject, [...argPatches(subject.values, values), ...set]];
      });
      const vary = session.story.parameters.variants ? [] : undefined;
      return reduce(
        withPatches(start, base, changes),
        { type: 'patch', base, patches: [], grid: { vary } },
        base,
      );
    },
  };
}

/** The paths of several subjects are varied as the fields of one object. */
function variantsAlong(axes: Axis[]): Variant[] {
  const subjects = [...new Set(axes.map(({ subject }) => subject))];
  const references = subjects.map(({ reference }) => reference);
  const properties = references.map((reference, at) => ({ ...propsNode(reference), name: String(at) }));
  const joined = {
    title: '',
    definitions: [{ title: 'Props', properties }, ...references.flatMap(({ definitions }) => definitions)],
  };
  const isOne = subjects.length === 1;
  const paths = new Map(
    axes.map(({ path, subject, own }) => [isOne ? own : `${subjects.indexOf(subject)}.${own}`, path]),
  );
  return variantsOf(isOne ? (references[0] as ReferenceLike) : joined, [...paths.keys()]).map((variant) =>
    Object.fromEntries(Object.entries(variant).map(([inner, value]) => [paths.get(inner), value])),
  );
}
