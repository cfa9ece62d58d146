import type { Property } from '../../reference/types.ts';
import { remembered } from '../checker/scope.ts';
import { LIMITS } from '../draft/limits.ts';
import type { TypeScope } from './dialect.ts';
import type { Hints, Ordering } from './order.ts';
import type { Shape } from './shapes/shape.ts';

/** A walk through one prop or definition. It stops at links, which `linkDefinitions` follows. */
export interface Walk extends Ordering {
  /** The types being described, outermost first. */
  open: { shape: Shape; isRecursive: boolean }[];
  mostDepth: number;
  budget: { nodes: number };
}

class OutOfBudget extends Error {}

export function spend({ budget }: Walk): void {
  if ((budget.nodes -= 1) < 0) throw new OutOfBudget();
}

/** Runs a walk, less deep each time that it outgrows the node limit, so that the cut is repeatable. */
export async function withinLimits<Result>(
  scope: TypeScope,
  hints: Hints,
  run: (walk: Walk) => Promise<Result>,
): Promise<Result> {
  for (let mostDepth: number = LIMITS.inlineDepth; ; mostDepth = Math.floor(mostDepth / 2)) {
    try {
      const budget = { nodes: mostDepth > 0 ? LIMITS.nodes : Infinity };
      return await run({ scope, hints, outcome: { lacksOrder: false }, open: [], mostDepth, budget });
    } catch (error) {
      if (!(error instanceof OutOfBudget)) throw error;
    }
  }
}

const serials = new WeakMap<object, number>();
let lastSerial = 0;

function serialOf(part: object | string): string {
  if (typeof part === 'string') return JSON.stringify(part);
  if (!serials.has(part)) serials.set(part, (lastSerial += 1));
  return String(serials.get(part));
}

const sharedWalks = remembered(
  (_, __: string): { result?: Promise<{ node: Property; lacksOrder: boolean }> } => ({}),
);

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
  const attempt = (given: Hints): Promise<{ node: Property; lacksOrder: boolean }> =>
    (sharedWalks(scope, [...subject, ...given].map(serialOf).join()).result ??= withinLimits(
      scope,
      given,
      async (walk) => ({
        node: await run(walk),
        lacksOrder: walk.outcome.lacksOrder,
      }),
    ));
  const alone = await attempt(hints.own);
  return (alone.lacksOrder && hints.outer.length > 0 ? await attempt([...hints.own, ...hints.outer]) : alone)
    .node;
}
