import type { Fields } from '../reference/values.ts';

/** Of some axes, each with its values: rows in which every pair of values occurs that `covered` lacks. It gains them. */
export function pairwise(axes: [path: string, values: unknown[]][], covered: Set<string>): Fields[] {
  // The largest first, which gives fewer rows.
  const sorted = axes.toSorted(([, left], [, right]) => right.length - left.length);
  const keys = sorted.map(([path, values]) =>
    values.map((value) => `${path}=${typeof value} ${String(value)}`),
  );
  const pairOf = (axis: number, at: number, other: number, otherAt: number): string =>
    [keys[axis]?.[at], keys[other]?.[otherAt]].toSorted().join('\n');
  const rowFrom = (row: Map<number, number>): Fields => {
    for (const [axis, values] of keys.entries()) {
      if (row.has(axis)) continue;
      const gains = values.map(
        (_, at) => [...row].filter((chosen) => !covered.has(pairOf(axis, at, ...chosen))).length,
      );
      // Ties go round, or the first value would fill every gap.
      const order = values.map((_, at) => (at + covered.size) % values.length);
      row.set(
        axis,
        order.reduce((best, at) => ((gains[at] ?? 0) > (gains[best] ?? 0) ? at : best)),
      );
    }
    for (const one of row) for (const other of row) covered.add(pairOf(...one, ...other));
    const values = new Map(sorted.map(([path, all], axis) => [path, all[row.get(axis) as number]]));
    return Object.fromEntries(axes.map(([path]) => [path, values.get(path)]));
  };
  const rows: Fields[] = [];
  for (const [axis, values] of keys.entries())
    for (let other = axis + 1; other < keys.length; other += 1)
      for (const at of values.keys())
        for (const otherAt of keys[other]?.keys() ?? [])
          if (!covered.has(pairOf(axis, at, other, otherAt)))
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
