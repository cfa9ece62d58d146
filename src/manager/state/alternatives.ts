import { shelved, switched, type AlternativeChoice, type Union } from '../../edits/alternatives.ts';
import type { Shelf } from '../../edits/edits.ts';
import { startingValue } from '../../generate/starting-value.ts';
import { alternativeNames } from '../../reference/alternative-names.ts';
import { enumValues, fieldNamed, shapeOf } from '../../reference/kinds.ts';
import { textMeta } from '../../reference/meta.ts';
import { printType } from '../../reference/print.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { pickAlternative } from '../../validation/alternatives.ts';
import { valueAt, type Fields, type Path } from '../../values/data.ts';
import { formerValueAt, idPath } from '../../values/lineage.ts';

/** Where a value's shelf is. It follows a value that is moved. */
export function shelfPlace(
  values: Fields,
  path: Path,
  { properties = [] }: Property,
): Pick<Shelf, 'at' | 'union'> {
  const union = properties.map((option) => `${option.name} ${printType(option, { depth: 1 })}`).join();
  return { at: idPath(values, path), union };
}

export interface Choice extends AlternativeChoice {
  label: string;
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

/** The edit that switches the union at a path. What the story's file has there is on the shelf from the start. */
export function switchAt(
  { values, initial }: { values: Fields; initial: Fields },
  union: Omit<Union, 'start'>,
  path: Path,
  to: AlternativeChoice,
  former?: Shelf,
): { value: unknown; shelf: Shelf } {
  const { reference, node } = union;
  const whole = { ...union, start: (part: Property): unknown => startingValue(reference, part) };
  const current = valueAt(values, path);
  const first = formerValueAt(initial, values, path);
  const earlier = former?.values ?? shelved(whole, {}, first, pickAlternative(reference, node, first));
  const shelf = shelved(
    whole,
    earlier,
    current,
    pickAlternative(reference, node, current, former?.preferred),
  );
  return {
    value: switched(whole, current, to, shelf),
    shelf: { ...shelfPlace(values, path, node), preferred: to.alternative, values: shelf },
  };
}
