import { flatProps } from '../../reference/flat.ts';
import { withProps } from '../../reference/inherited.ts';
import { withMeta } from '../../reference/meta.ts';
import type { Reference } from '../../reference/types.ts';
import type { Options } from '../options.ts';

/** A Reference without the props that the filter refuses, nor the types that only they linked. */
export function filterProps(reference: Reference, propFilter: NonNullable<Options['propFilter']>): Reference {
  const filtered = withProps(reference, (props) => props.filter((prop) => propFilter(prop, reference)));
  if (flatProps(filtered).length === flatProps(reference).length) return filtered;
  return {
    ...filtered,
    definitions: filtered.definitions.map((one, index) =>
      index === 0 ? withMeta(one, { filtered: 'true' }) : one,
    ),
  };
}
