import type { Status, StoryInfo } from '../../channel/messages.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { problemsOf } from '../../rules/index.ts';
import type { Problem } from '../../validation/validate.ts';
import { ownValue, type Fields, type Path } from '../../values/data.ts';

export interface Problems {
  problems: Problem[];
  /** By the JSON of a path: its message, and how many problems lie below it. */
  problemAt: Map<string, string>;
  problemsBelow: Map<string, number>;
}

/** Where a story's values do not fit its types. An author who chose a control or options has overruled the type. */
export function problemsIn(
  typed: ReferenceLike,
  values: Fields,
  { authored, initial }: StoryInfo,
  status: Status,
): Problems {
  const overruled = Object.entries(authored.argTypes)
    .filter(
      ([, { options, control, type }]) =>
        options ?? type?.name ?? (control?.type && control.type !== 'object'),
    )
    .map(([key]) => key);
  const changed = (path: Path): Property | undefined => {
    const text = ownValue(status.nodes, JSON.stringify(path));
    return typeof text === 'string' ? (JSON.parse(text) as Property) : undefined;
  };
  const problems = problemsOf(typed, values, {
    skipped: [...overruled, ...Object.keys(status.bindings), ...status.hidden],
    supplied: status.supplied,
    initial,
    changed: Object.keys(status.nodes).length > 0 ? changed : undefined,
  });
  const problemAt = new Map(problems.map(({ path, message }) => [JSON.stringify(path), message]));
  const problemsBelow = new Map<string, number>();
  for (const key of problems.flatMap(({ path }) =>
    path.map((_, length) => JSON.stringify(path.slice(0, length))),
  ))
    problemsBelow.set(key, (problemsBelow.get(key) ?? 0) + 1);
  return { problems, problemAt, problemsBelow };
}
