import { alternativeNames } from '../../reference/alternative-names.ts';
import { fieldsOfAll, isOfKind, pickAlternative } from '../../reference/alternatives.ts';
import { enumValues, fieldNamed, shapeOf } from '../../reference/kinds.ts';
import { textMeta } from '../../reference/meta.ts';
import { childNodes, narrow, propsNode } from '../../reference/navigate.ts';
import { applyPatches, type Patch } from '../../reference/patch.ts';
import { requiredFields, startingValue } from '../../reference/starting-value.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { isContainer, isPlainObject, ownValue, type Fields, type Path } from '../../reference/values.ts';

/** The patches that put a value at a path, and first create the parents that it lacks. */
export function withParents(reference: ReferenceLike, values: Fields, patch: Patch): Patch[] {
  const parents: Patch[] = [];
  const isListEdit = 'splice' in patch;
  let node: Property | undefined = propsNode(reference);
  let container: unknown = values;
  for (const [index, key] of patch.path.slice(0, -1).entries()) {
    node = node && childNodes(reference, narrow(reference, node, container), key)[0];
    container = ownValue(container, key);
    if (isContainer(container)) continue;
    if (!isListEdit && !('move' in patch) && patch.value === undefined) return [];
    const started = node && startingValue(reference, node);
    container = isContainer(started) ? started : {};
    parents.push({ path: patch.path.slice(0, index + 1), value: container });
  }
  if (parents.length === 0) return [patch];
  // One patch, so that rules and undo see one change.
  const [outermost] = parents as [Patch];
  return [
    {
      path: outermost.path,
      value: outermost.path.reduce<unknown>(ownValue, applyPatches(values, [...parents, patch])),
    },
  ];
}

export interface Choice {
  label: string;
  alternative: number;
  /** The discriminant's value, where there is one. */
  tag?: unknown;
}

/** What a `$$xor`'s select offers: the discriminant's values, else the alternatives' names. */
export function choicesOf(reference: ReferenceLike, union: Property): Choice[] {
  const discriminator = textMeta(union, 'discriminator') ?? '';
  const shapes = (union.properties ?? []).map((option) => shapeOf(reference, option));
  const bodies = shapes.map(({ body }) => body);
  const choices = bodies.flatMap((body, alternative): Choice[] => {
    const tag = fieldNamed(body, discriminator);
    if (tag)
      return enumValues(shapeOf(reference, tag).body).map((value) => ({
        label: String(value),
        alternative,
        tag: value,
      }));
    const own = (body.properties ?? [])
      .map(({ name }) => name)
      .filter((name) => !bodies.every((other) => fieldNamed(other, name)));
    return [{ label: body.name || own.slice(0, 3).join(', ') || 'none of these', alternative }];
  });
  const isRepeated = ({ label }: Choice, among: Choice[]): boolean =>
    among.filter((other) => other.label === label).length > 1;
  const names = choices.some((choice) => isRepeated(choice, choices))
    ? alternativeNames(reference, shapes)
    : [];
  const named = choices.map((choice) =>
    choice.tag === undefined && isRepeated(choice, choices)
      ? { ...choice, label: names[choice.alternative] ?? choice.label }
      : choice,
  );
  return named.map((choice, index) =>
    isRepeated(choice, named.slice(0, index + 1))
      ? { ...choice, label: `${choice.label} (${index + 1})` }
      : choice,
  );
}

/**
 * An object as another alternative: without the old one's fields, with the shared ones kept, and
 * the new one's own taken from `earlier`, else started.
 */
export function switchAlternative(
  reference: ReferenceLike,
  union: Property,
  current: unknown,
  choice: Choice,
  earlier: Fields = {},
): Fields {
  const option = union.properties?.[choice.alternative];
  const body = option && shapeOf(reference, option).body;
  const given = isPlainObject(current) ? current : {};
  if (!body) return given;
  const known = new Set(fieldsOfAll(reference, union).map(({ name }) => name));
  const previous = union.properties?.[pickAlternative(reference, union, current)];
  const fits = ([name, value]: [string, unknown]): boolean => {
    const field = fieldNamed(body, name);
    return field ? value === null || isOfKind(reference, shapeOf(reference, field), value) : !known.has(name);
  };
  const kept = Object.entries(given).filter(fits);
  // A shared field that has since been unset stays unset.
  const isShared = (name: string): boolean =>
    Boolean(previous && fieldNamed(shapeOf(reference, previous).body, name)) && given[name] === undefined;
  const restored = Object.entries(earlier).filter(([name]) => fieldNamed(body, name) && !isShared(name));
  const started = Object.entries(requiredFields(reference, body)).filter(([name]) => !isShared(name));
  const discriminator = textMeta(union, 'discriminator');
  const tag = discriminator !== undefined && choice.tag !== undefined ? [[discriminator, choice.tag]] : [];
  return Object.fromEntries([...tag, ...started, ...restored, ...kept, ...tag]);
}

/** At the top level Storybook takes changes arg by arg. */
export function replacementPatches(path: Path, before: unknown, after: Fields): Patch[] {
  if (path.length > 0) return [{ path, value: after }];
  const names = new Set([...Object.keys(isPlainObject(before) ? before : {}), ...Object.keys(after)]);
  return [...names]
    .filter((name) => ownValue(before, name) !== ownValue(after, name))
    .map((name) => ({ path: [name], value: ownValue(after, name) }));
}
