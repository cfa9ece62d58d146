import { switched } from '../edits/alternatives.ts';
import { shapeOf } from '../reference/kinds.ts';
import { getMeta } from '../reference/meta.ts';
import { childNodes, propsNode } from '../reference/navigate.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { pickAlternative } from '../validation/alternatives.ts';
import { groupBy, isContainer, isPlainObject, ownValue, type Fields, type Path } from '../values/data.ts';
import { applyPatches } from '../values/patch.ts';
import { Unmade } from './make.ts';
import { alternativesOf } from './parts.ts';
import { sampleOf } from './sample.ts';
import { stepsOf, type Variant } from './variants.ts';
import { choicesIn } from './varying.ts';

type Setting = [rest: Path, value: unknown];

/** Props with a variant's values. A union that cannot hold them is switched, and a parent that is absent is made. */
export function withVariant(reference: ReferenceLike, props: Fields, variant: Variant): Fields {
  const allows = (node: Property, settings: Setting[]): boolean => {
    const shape = shapeOf(reference, node);
    if (settings.every(([rest]) => rest.length === 0))
      return settings.every(([, value]) => choicesIn(reference, node).includes(value));
    if (shape.kind === 'xor' || shape.kind === 'union')
      return (shape.body.properties ?? []).some((option) => allows(option, settings));
    return byKey(settings).every(([key, below]) =>
      childNodes(reference, shape, key).some((child) => allows(child, below)),
    );
  };
  const put = (node: Property, current: unknown, settings: Setting[]): unknown => {
    const whole = settings.find(([rest]) => rest.length === 0);
    if (whole) return whole[1];
    const shape = shapeOf(reference, node);
    if (shape.kind === 'xor' || shape.kind === 'union') {
      const options = shape.body.properties ?? [];
      const now = pickAlternative(reference, shape.body, current);
      const next = [now, ...options.keys()].find((at) => options[at] && allows(options[at], settings)) ?? now;
      const value = next === now ? current : asAlternative(reference, shape.body, current, next);
      return options[next] ? put(options[next], value instanceof Unmade ? {} : value, settings) : current;
    }
    const start = [current, getMeta(node, 'defaults')].find(isContainer) ?? sampleOf(reference, node);
    const parent = (isContainer(start) ? start : {}) as Fields;
    const patches = byKey(settings).flatMap(([key, below]) =>
      childNodes(reference, shape, key).map((child) => ({
        path: [key],
        value: put(child, ownValue(parent, key), below),
      })),
    );
    return applyPatches(parent, patches);
  };
  const settings = Object.entries(variant).map(([dotted, value]): Setting => [
    stepsOf(reference, dotted),
    value,
  ]);
  return settings.length > 0 ? (put(propsNode(reference), props, settings) as Fields) : props;
}

const byKey = (settings: Setting[]): [key: string, below: Setting[]][] =>
  [...groupBy(settings, ([[key = '']]) => key)].map(([key, own]) => [
    key,
    own.map(([rest, value]) => [rest.slice(1), value]),
  ]);

/** A value as another alternative of its union, with samples for what it then lacks. */
export function asAlternative(
  reference: ReferenceLike,
  node: Property,
  current: unknown,
  alternative: number,
): unknown {
  const start = (part: Property): unknown => sampleOf(reference, part);
  const value = switched({ reference, node: { ...node, properties: alternativesOf(node) }, start }, current, {
    alternative,
  });
  return Object.values(isPlainObject(value) ? value : {}).find((field) => field instanceof Unmade) ?? value;
}
