import { alternativeNames } from '../../reference/alternative-names.ts';
import { fieldsOfAll, isOfKind, pickAlternative } from '../../reference/alternatives.ts';
import { fits } from '../../reference/fits.ts';
import { idPath } from '../../reference/lineage.ts';
import { enumValues, fieldNamed, shapeOf } from '../../reference/kinds.ts';
import { isRequired, textMeta } from '../../reference/meta.ts';
import { requiredFields, startingValue } from '../../reference/starting-value.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { validateValue } from '../../reference/validate.ts';
import { isPlainObject, type Fields, type Path } from '../../reference/values.ts';

/** What the panel remembers of one value of a union. */
export interface Remembered {
  /** The alternative that was chosen last, for a value that fits several. */
  preferred: number;
  /** What was entered under each alternative. */
  earlier: ReadonlyMap<number, unknown>;
}

export const NOTHING_REMEMBERED: Remembered = { preferred: -1, earlier: new Map() };

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** It follows a value that is moved. The union counts too, since a field's name can have another in each alternative above. */
export function memoryKey(values: Fields, path: Path, { properties = [] }: Property): string {
  if (!serials.has(properties)) serials.set(properties, (lastSerial += 1));
  return JSON.stringify([serials.get(properties), ...idPath(values, path)]);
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

/** A value as another alternative of its union, and what to remember then. With `byFields`, all are objects. */
export function switched(
  reference: ReferenceLike,
  union: Property,
  current: unknown,
  { from, to, byFields }: { from: number; to: Omit<Choice, 'label'>; byFields: boolean },
  remembered: Remembered,
): { value: unknown; remembered: Remembered } {
  const earlier = new Map(remembered.earlier);
  if (byFields ? isPlainObject(current) : current !== undefined) earlier.set(from, current);
  const [option, restored] = [union.properties?.[to.alternative], earlier.get(to.alternative)];
  const value = byFields
    ? withFieldsOf(reference, union, current, to, (restored ?? {}) as Fields)
    : (restored ?? (option && startingValue(reference, option)));
  return { value, remembered: { preferred: to.alternative, earlier } };
}

const NO_KEYS = new Set<string>();

const isValid = (reference: ReferenceLike, field: Property, value: unknown): boolean =>
  fits(reference, field, value, { extraKeys: NO_KEYS }) &&
  validateValue(reference, field, value).length === 0;

/**
 * An object as another alternative: without the old one's fields, with the shared ones kept where
 * they still fit, and the others taken from `earlier`, else started.
 */
function withFieldsOf(
  reference: ReferenceLike,
  union: Property,
  current: unknown,
  choice: Omit<Choice, 'label'>,
  earlier: Fields,
): Fields {
  const bodyAt = (index: number): Property | undefined => {
    const option = union.properties?.[index];
    return option && shapeOf(reference, option).body;
  };
  const [body, previous] = [bodyAt(choice.alternative), bodyAt(pickAlternative(reference, union, current))];
  const given = isPlainObject(current) ? current : {};
  if (!body) return given;
  const known = new Set(fieldsOfAll(reference, union).map(({ name }) => name));
  const stays = ([name, value]: [string, unknown]): boolean => {
    const [field, was] = [fieldNamed(body, name), previous && fieldNamed(previous, name)];
    if (!field) return !known.has(name);
    // What was wrong before is the user's to put right.
    const wasWrong = !was || !isValid(reference, was, value);
    return (
      isValid(reference, field, value) || (wasWrong && isOfKind(reference, shapeOf(reference, field), value))
    );
  };
  // A shared field that has since been unset stays unset, unless only this alternative requires it.
  const isWanted = ([name]: [string, unknown]): boolean => {
    const [field, was] = [fieldNamed(body, name), previous && fieldNamed(previous, name)];
    return Boolean(field && (!was || given[name] !== undefined || (isRequired(field) && !isRequired(was))));
  };
  const others = Object.entries({ ...requiredFields(reference, body), ...earlier }).filter(isWanted);
  const discriminator = textMeta(union, 'discriminator');
  const tag = discriminator !== undefined && choice.tag !== undefined ? [[discriminator, choice.tag]] : [];
  return Object.fromEntries([...tag, ...others, ...Object.entries(given).filter(stays), ...tag]);
}
