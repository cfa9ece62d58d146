import { isNullable } from '../reference/meta.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { createListener } from '../values/listener.ts';
import { leafValues } from './leaves.ts';
import { hasParts, makeValue, Unmade, type MakeOptions, type Recipe } from './make.ts';

const SAMPLES: Recipe = {
  leaves(_, shape, nth, make) {
    if (shape.kind !== 'function') return hasParts(shape) ? undefined : leafValues(shape, nth);
    const { ofProperty: returned } = shape.body;
    if (!returned || /^(?:void|any|unknown|undefined)$/.test(returned.type)) return [createListener()];
    const result = make(returned);
    return result instanceof Unmade ? [] : [() => result];
  },
  variesItems: () => true,
};

/** An ordinary value of a node, as a try or a cell gets it. Else the first thing in it that is `Unmade`. */
export function sampleOf(reference: ReferenceLike, node: Property, making?: MakeOptions): unknown {
  const value = makeValue(reference, node, SAMPLES, making);
  return value instanceof Unmade && isNullable(node) ? null : value;
}
