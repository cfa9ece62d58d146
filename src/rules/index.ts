import type { ReferenceLike } from '../reference/types.ts';
import { validate, type Problem } from '../reference/validate.ts';
import type { Fields } from '../reference/values.ts';
import { fieldState } from './field.ts';

export { computedPatches, ruleFaults } from './computed.ts';
export { fieldState } from './field.ts';
export { rulesOf } from './parse.ts';

/** Where values do not fit a Reference under its rules. Hidden fields and the `skipped` props are not checked. */
export function problemsOf(
  reference: ReferenceLike,
  values: Fields,
  skipped: (prop: string) => boolean,
): Problem[] {
  return validate(reference, values, (field, path) => {
    const { node, isHidden } = fieldState(reference, values, field, path);
    return isHidden || (path.length === 1 && skipped(field.name)) ? undefined : node;
  });
}
