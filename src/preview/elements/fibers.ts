import type { Fields } from '../../reference/values.ts';

// All that is known of React's fibers. It has no public way to tell what is mounted.

interface Fiber {
  elementType?: unknown;
  memoizedProps?: unknown;
  updateQueue?: { memoCache?: { data: unknown[][] } | null } | null;
  alternate?: Fiber | null;
  child?: Fiber | null;
  sibling?: Fiber | null;
  stateNode?: { current?: Fiber };
}

export interface Mounted {
  type: unknown;
  props: Fields;
}

/** Nothing for an element that is no root of React. */
function fibersUnder(root: object | undefined): Fiber[] | undefined {
  const key = Object.keys(root ?? {}).find((name) => name.startsWith('__reactContainer$'));
  const top = key && (Reflect.get(root as object, key) as Fiber | null)?.stateNode?.current;
  if (!top) return undefined;
  const all = [top];
  for (const { child, sibling } of all)
    all.push(...[child, sibling].filter((one) => one !== null && one !== undefined));
  return all;
}

export const mountedUnder = (root: object | undefined): Mounted[] | undefined =>
  fibersUnder(root)?.flatMap(({ elementType: type, memoizedProps: props }) =>
    Object(props) === props ? { type, props: props as Fields } : [],
  );

/** Has each component make its elements anew whose compiled code keeps one that passes a test. */
export function forgetMemoised(root: object | undefined, isMeant: (value: unknown) => boolean): void {
  for (const { updateQueue } of fibersUnder(root)?.flatMap((fiber) => [fiber, fiber.alternate ?? {}]) ?? [])
    if (updateQueue?.memoCache?.data.flat().some(isMeant)) updateQueue.memoCache = null;
}
