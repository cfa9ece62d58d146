import type { Fields } from '../../values/data.ts';
import type { Instance } from '../elements/inspector.ts';

// All that is known of React's fibers. It has no public way to tell what is mounted.

interface Fiber {
  elementType?: unknown;
  memoizedProps?: unknown;
  pendingProps?: unknown;
  updateQueue?: { memoCache?: { data: unknown[][] } | null } | null;
  alternate?: Fiber | null;
  child?: Fiber | null;
  sibling?: Fiber | null;
  stateNode?: { current?: Fiber };
}

function childrenOf({ child }: Fiber): Fiber[] {
  const children: Fiber[] = [];
  for (let next = child; next; next = next.sibling) children.push(next);
  return children;
}

/** In the order of the tree. Nothing for an element that is no root of React. */
function fibersUnder(root: object | undefined): Fiber[] | undefined {
  const key = Object.keys(root ?? {}).find((name) => name.startsWith('__reactContainer$'));
  const top = key && (Reflect.get(root as object, key) as Fiber | null)?.stateNode?.current;
  if (!top) return undefined;
  const all: Fiber[] = [];
  const waiting = [top];
  for (let fiber = waiting.pop(); fiber; fiber = waiting.pop()) {
    all.push(fiber);
    waiting.push(...[fiber.sibling, fiber.child].filter((one) => one !== null && one !== undefined));
  }
  return all;
}

const nodesOf = (fiber: Fiber): Element[] =>
  fiber.stateNode instanceof Element ? [fiber.stateNode] : childrenOf(fiber).flatMap(nodesOf);

/** A fragment and a portal have no type, and a text has its string for props. */
const renderedBy = (fiber: Fiber): unknown[] =>
  childrenOf(fiber).flatMap((child) => {
    const { elementType: type, pendingProps: props } = child;
    return type ? { $$typeof: true, type, props } : typeof props === 'string' ? props : renderedBy(child);
  });

export const mountedUnder = (root: object | undefined): Instance[] | undefined =>
  fibersUnder(root)?.flatMap((fiber) =>
    Object(fiber.memoizedProps) === fiber.memoizedProps
      ? {
          type: fiber.elementType,
          props: fiber.memoizedProps as Fields,
          nodes: () => nodesOf(fiber),
          rendered: () => renderedBy(fiber),
        }
      : [],
  );

/** React Compiler keeps elements in a cache on the fiber. */
export function forgetMemoised(root: object | undefined, isMeant: (value: unknown) => boolean): void {
  for (const { updateQueue } of fibersUnder(root)?.flatMap((fiber) => [fiber, fiber.alternate ?? {}]) ?? [])
    if (updateQueue?.memoCache?.data.flat().some(isMeant)) updateQueue.memoCache = null;
}
