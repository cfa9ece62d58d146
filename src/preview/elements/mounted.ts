interface Fiber {
  memoizedProps?: unknown;
  child?: Fiber | null;
  sibling?: Fiber | null;
  stateNode?: { current?: Fiber };
}

/** Whether React has an element mounted under a root whose props pass a test. It has no public way to tell. */
export function isMounted(root: object | undefined, isMeant: (props: object) => boolean): boolean {
  const key = Object.keys(root ?? {}).find((name) => name.startsWith('__reactContainer$'));
  const waiting = [key ? (Reflect.get(root as object, key) as Fiber | null)?.stateNode?.current : undefined];
  for (const fiber of waiting) {
    if (Object(fiber?.memoizedProps) === fiber?.memoizedProps && isMeant(fiber?.memoizedProps as object))
      return true;
    if (fiber) waiting.push(fiber.child ?? undefined, fiber.sibling ?? undefined);
  }
  return false;
}
