import { withMeta } from '../reference/meta.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { ownValue, type Fields, type Path } from '../values/data.ts';
import { asText } from './expression.ts';
import { lookupAt, readPath, resolvePath, targetOf, type RuleSite } from './names.ts';
import { withOptions, type Option } from './options.ts';
import { rulesOf } from './parse.ts';

export interface FieldState {
  /** The field with the limits and options that hold for these values. */
  node: Property;
  isHidden: boolean;
  isDisabled: boolean;
}

/** What a field's rules make of it, given the other values. */
export function fieldState(
  reference: ReferenceLike,
  values: Fields,
  field: Property,
  path: Path,
): FieldState {
  const rules = rulesOf(field);
  if (!rules) return { node: field, isHidden: false, isDisabled: false };
  const site = { reference, path, rules };
  const lookup = lookupAt(site, values);
  let node = withOptions(reference, field, optionsAt(site, values));
  for (const { test, whenTrue, whenFalse } of rules.condition ?? [])
    node = withMeta(node, test.evaluate(lookup) ? whenTrue : whenFalse);
  return {
    node,
    isHidden: rules.visibleOn !== undefined && !rules.visibleOn.evaluate(lookup),
    isDisabled: Boolean(rules.disableOn?.evaluate(lookup)),
  };
}

function optionsAt(site: RuleSite, values: Fields): Option[] {
  const { enumSource } = site.rules;
  if (!enumSource) return [];
  const [head = '', ...rest] = enumSource.source.split('.');
  const places = head === '' ? [] : [[...targetOf(site, head), ...rest]];
  const items = [...places, resolvePath(site, enumSource.source)]
    .map((path) => readPath(site.reference, values, path))
    .find(Array.isArray);
  const lookup = lookupAt(site, values);
  return ((items ?? []) as unknown[]).flatMap((item): Option[] => {
    const withItem = (name: string): unknown => (name === 'item' ? item : lookup(name));
    const value = enumSource.value ? enumSource.value.evaluate(withItem) : (ownValue(item, 'value') ?? item);
    const name = asText(enumSource.title?.evaluate(withItem)) || asText(value);
    return name === '' || asText(value) === '' ? [] : [{ name, value }];
  });
}
