import type { Property } from '../../reference/types.ts';
import { LIMITS, TOO_DEEP, TOO_MANY_NODES } from '../draft/limits.ts';
import type { Hints } from './order.ts';
import type { TypeShape } from './shapes/shape.ts';
import type { Stop } from './walk.ts';

/** The way from the props to a stop. */
export interface Route {
  /** The generic types that were opened on it. */
  generics: string[];
  /** The unnamed types that were opened since its last link, and how deep they are nested. */
  inlined: TypeShape[];
  inlineDepth: number;
  links: number;
  outer: Hints;
}

/** A stop in one Reference. Its node is that Reference's own copy, which is filled in or closed. */
export interface PendingNode extends Stop {
  node: Property;
  route: Route;
}

/** An unnamed type that is met again inside itself needs a definition to link to. */
export const isInline = ({ inlineAt, shape, route }: PendingNode): boolean =>
  inlineAt !== undefined && !route.inlined.includes(shape);

/** A plain name spells its own order, so what lies around it has no say. */
export const outerHints = ({ shape: { name }, route }: PendingNode): Hints =>
  name && !name.generic ? [] : route.outer;

export function routeThrough(slot: PendingNode): Route {
  const { shape, route, hints, inlineAt = 0 } = slot;
  const outer = [...new Set([...hints, ...outerHints(slot)])];
  if (isInline(slot))
    return { ...route, outer, inlined: [...route.inlined, shape], inlineDepth: route.inlineDepth + inlineAt };
  const generics = shape.name?.generic ? [...route.generics, shape.name.generic] : route.generics;
  return { generics, outer, inlined: [], inlineDepth: 0, links: route.links + 1 };
}

const instancesAround = ({ shape, route }: PendingNode): number =>
  route.generics.filter((generic) => generic === shape.name?.generic).length;

/** It lies inside so many other instances of its own generic type that it probably has no end. */
export const isExpanding = (slot: PendingNode): boolean =>
  instancesAround(slot) >= LIMITS.nestedInstances / 2;

/** The documented limit that opening a slot would break, after so many nodes and expanding types. */
export function exceededLimit(slot: PendingNode, nodes: number, expansions: number): string | undefined {
  const { shape, route, inlineAt = 0 } = slot;
  if (nodes > LIMITS.nodes) return TOO_MANY_NODES;
  if (isInline(slot) ? route.inlineDepth + inlineAt >= LIMITS.inlineDepth : route.links >= LIMITS.linkDepth)
    return TOO_DEEP;
  const isEndless =
    instancesAround(slot) >= LIMITS.nestedInstances || (isExpanding(slot) && expansions >= LIMITS.expansions);
  return isEndless ? `${shape.name?.title} keeps expanding` : undefined;
}
