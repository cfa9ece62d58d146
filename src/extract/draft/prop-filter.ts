import type { Definition, Property, Reference } from '../../reference/types.ts';
import type { Options } from '../options.ts';
import { withLinked } from './definitions.ts';

/** A Reference without the props that the filter refuses, nor the types that only they linked. */
export function filterProps(reference: Reference, propFilter: NonNullable<Options['propFilter']>): Reference {
  const [props, ...others] = reference.definitions;
  if (!props) return reference;
  const keep = (list: Property[] = []): Property[] => list.filter((prop) => propFilter(prop, reference));
  const filtered: Definition = { ...props, properties: keep(props.properties) };
  if (reference.type === 'component' && props.rootProperty?.properties) {
    const options = props.rootProperty.properties.map((option) => ({
      ...option,
      properties: keep(option.properties),
    }));
    filtered.rootProperty = { ...props.rootProperty, properties: options };
  }
  const roots = [filtered, ...others.filter(({ id }) => id === undefined)];
  return { ...reference, definitions: withLinked(roots, others) };
}
