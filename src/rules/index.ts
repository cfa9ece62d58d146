import type { Property, ReferenceLike } from '../reference/types.ts';
import { validate, type Problem } from '../validation/validate.ts';
import { ownValue, type Fields, type Path } from '../values/data.ts';
import { fieldState } from './field.ts';

export { computedPatches, ruleFaults } from './computed.ts';
export { fieldState } from './field.ts';
export { rulesOf } from './parse.ts';

export interface Circumstances {
  /** The dotted paths that are not checked. */
  skipped: readonly string[];
  /** The props that the story supplies besides its args. With `unknown`, any that it has never had. */
  supplied?: readonly string[] | 'unknown';
  initial?: Fields;
  /** A field as something other than its rules has changed it. */
  changed?(path: Path): Property | undefined;
}

/** Where values do not fit a Reference under its rules. Hidden fields are not checked. */
export function problemsOf(
  reference: ReferenceLike,
  values: Fields,
  { skipped, supplied = [], initial = values, changed }: Circumstances,
): Problem[] {
  const problems = validate(reference, values, (field, path) => {
    const { node, isHidden } = fieldState(reference, values, changed?.(path) ?? field, path);
    return isHidden || (skipped.length > 0 && skipped.includes(path.join('.'))) ? undefined : node;
  });
  const isSupplied = (name = ''): boolean =>
    supplied === 'unknown'
      ? [values, initial].every((args) => ownValue(args, name) === undefined)
      : supplied.includes(name);
  return problems.filter(({ path: [name] }) => !isSupplied(name));
}
