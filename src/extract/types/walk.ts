import type { Property } from '../../reference/types.ts';
import { remembered } from '../checker/scope.ts';
import { TOP, type TypePosition } from './depth/policy.ts';
import type { TypeScope } from './dialect.ts';
import type { Hints, Ordering } from './order.ts';
import type { TypeShape } from './shapes/shape.ts';

/** A walk through one prop or one type. It stops at each `Stop`, where `Linker` goes on. */
export interface Walk extends Ordering {
  place: TypePosition;
  /** The types being described, outermost first. */
  open: { shape: TypeShape; isRecursive: boolean }[];
  /** The product of the numbers of children on the way here, which bounds the size of the whole walk. */
  breadth: number;
}

/** Past this breadth a walk stops, so that a type which multiplies is opened breadth first, within the limits. */
export const MOST_BREADTH = 2000;

/** A type that a walk has not entered. Its node has a `symbolDef` that stands for it. */
export interface Stop {
  shape: TypeShape;
  hints: Hints;
  place: TypePosition;
  /** Its body belongs in the node itself, so deep in unnamed types. Otherwise it gets a definition. */
  inlineAt?: number;
  /** The walk stopped for its breadth, so the type is opened one level at a time. */
  isBroad?: boolean;
  /** The body, where the walk has seen it all the same. */
  seen?: Property;
}

export const stops = new WeakMap<object, Stop>();

export const stopOf = ({ symbolDef }: Property): Stop | undefined => symbolDef && stops.get(symbolDef);

export function startWalk(scope: TypeScope, hints: Hints, place = TOP): Walk {
  return { scope, hints, place, outcome: { lacksOrder: false }, open: [], breadth: 1 };
}

const serials = new WeakMap<object, number>();
let lastSerial = 0;

export function serialOf(part: object | string): string {
  if (typeof part === 'string') return JSON.stringify(part);
  if (!serials.has(part)) serials.set(part, (lastSerial += 1));
  return String(serials.get(part));
}

interface Walked {
  node: Property;
  lacksOrder: boolean;
}

const sharedWalks = remembered((_, __: string): { result?: Promise<Walked> } => ({}));

/**
 * Walks a subject once for all the components that use it. Only where its own hints leave an order
 * open, as in `Select<'b' | 'a'>`, is it walked again with those of its surroundings.
 */
export async function walkShared(
  scope: TypeScope,
  subject: (object | string)[],
  hints: { own: Hints; outer: Hints },
  run: (walk: Walk) => Promise<Property>,
): Promise<Property> {
  const walkWith = async (given: Hints): Promise<Walked> => {
    const walk = startWalk(scope, given);
    return { node: await run(walk), lacksOrder: walk.outcome.lacksOrder };
  };
  const attempt = (given: Hints): Promise<Walked> =>
    (sharedWalks(scope, [...subject, ...given].map(serialOf).join()).result ??= walkWith(given));
  const alone = await attempt(hints.own);
  return (alone.lacksOrder && hints.outer.length > 0 ? await attempt([...hints.own, ...hints.outer]) : alone)
    .node;
}
