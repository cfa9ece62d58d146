import type { Fields } from '../values/data.ts';

/** The pairs of values that some row has. Each value has a number, and so has each pair. */
export class CoveredPairs extends Set<number> {
  readonly #numbers = new Map<string, number>();

  numberOf(path: string, value: unknown): number {
    const key = `${path}=${typeof value} ${String(value)}`;
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.#numbers.size);
    return this.#numbers.get(key) as number;
  }
}

const pairNumber = (low: number, high: number): number =>
  low > high ? pairNumber(high, low) : (high * (high + 1)) / 2 + low;

/** Of some axes, each with its values: rows in which every pair of values occurs that `covered` lacks. It gains them. */
export function pairwise(axes: [path: string, values: unknown[]][], covered: CoveredPairs): Fields[] {
  // The largest first, which gives fewer rows.
  const sorted = axes.toSorted(([, left], [, right]) => right.length - left.length);
  const keys = sorted.map(([path, values]) => values.map((value) => covered.numberOf(path, value)));
  const keyAt = (axis: number, at: number): number => keys[axis]?.[at] ?? 0;
  const rowFrom = (row: Map<number, number>): Fields => {
    const chosen = [...row].map((one) => keyAt(...one));
    for (const [axis, values] of keys.entries()) {
      if (row.has(axis)) continue;
      const gains = values.map(
        (key) => chosen.filter((other) => !covered.has(pairNumber(key, other))).length,
      );
      // Ties go round, or the first value would fill every gap.
      const order = values.map((_, at) => (at + covered.size) % values.length);
      const picked = order.reduce((best, at) => ((gains[at] ?? 0) > (gains[best] ?? 0) ? at : best));
      row.set(axis, picked);
      chosen.push(keyAt(axis, picked));
    }
    for (const one of chosen) for (const other of chosen) covered.add(pairNumber(one, other));
    const values = new Map(sorted.map(([path, all], axis) => [path, all[row.get(axis) as number]]));
    return Object.fromEntries(axes.map(([path]) => [path, values.get(path)]));
  };
  const rows: Fields[] = [];
  for (const [axis, values] of keys.entries())
    for (let other = axis + 1; other < keys.length; other += 1)
      for (const at of values.keys())
        for (const otherAt of keys[other]?.keys() ?? [])
          if (!covered.has(pairNumber(keyAt(axis, at), keyAt(other, otherAt))))
            rows.push(
              rowFrom(
                new Map([
                  [axis, at],
                  [other, otherAt],
                ]),
              ),
            );
  return rows;
}
