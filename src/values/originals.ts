const originals = new WeakMap<object, unknown>();

/** Notes that a value of ours stands for one of the story's. */
export function standsFor<Ours extends object>(ours: Ours, original: unknown): Ours {
  originals.set(ours, original);
  return ours;
}

export const originalOf = (value: unknown): unknown =>
  originals.has(value as object) ? originalOf(originals.get(value as object)) : value;
