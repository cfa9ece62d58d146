import { withProps } from '../../reference/inherited.ts';
import type { Reference } from '../../reference/types.ts';
import type { Options } from '../options.ts';

/** A Reference without the props that the filter refuses, nor the types that only they linked. */
export function filterProps(reference: Reference, propFilter: NonNullable<Options['propFilter']>): Reference {
  return withProps(reference, (props) => props.filter((prop) => propFilter(prop, reference)));
}
