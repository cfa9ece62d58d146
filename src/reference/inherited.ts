import { shapeOf } from './kinds.ts';
import { withLinked } from './links.ts';
import { isNullable, isRequired, textMeta } from './meta.ts';
import { printType } from './print.ts';
import type { Definition, Property, ReferenceLike } from './types.ts';

/** The installed package that a top-level prop is inherited from. `children` is every component's own. */
export function packageOf({ context }: ReferenceLike, prop: Property): string | undefined {
  const source = textMeta(prop, 'declared-in');
  return source && prop.name !== 'children' && context?.packages?.includes(source) ? source : undefined;
}

/** A Reference with other top-level props, and without the types that none of them links to. */
export function withProps<Given extends ReferenceLike>(
  reference: Given,
  replace: (props: Property[]) => Property[],
  keepsOwnTypes = false,
): Given {
  const [props, ...others] = reference.definitions;
  if (!props) return reference;
  const replaced: Definition = { ...props, properties: replace(props.properties) };
  if ((reference.type ?? 'component') === 'component' && props.rootProperty?.properties) {
    const options = props.rootProperty.properties.map((option) => ({
      ...option,
      properties: replace(option.properties ?? []),
    }));
    replaced.rootProperty = { ...props.rootProperty, properties: options };
  }
  const stays = ({ id }: Definition): boolean =>
    id === undefined || (keepsOwnTypes && /^(?!node_modules\/).*#/.test(id));
  return { ...reference, definitions: withLinked([replaced, ...others.filter(stays)], others) };
}

/** A type on one line: its alternatives with their literals, and an object by its keys or its name. */
export function outlineOf(
  reference: ReferenceLike,
  node: Property,
  { isWhole = false, depth = 0 } = {},
): string {
  const { kind, body } = shapeOf(reference, node);
  const { properties = [], ofProperty } = body;
  const inner = (child: Property): string => outlineOf(reference, child, { isWhole, depth: depth + 1 });
  const orNull = isNullable(node) ? ' | null' : '';
  if (kind === 'enum') return printType({ ...body, meta: [] }, { isWhole }) + orNull;
  if (depth < 2 && (kind === 'union' || kind === 'xor'))
    return [...new Set(properties.map(inner))].join(' | ') + orNull;
  if (depth < 2 && kind === 'array' && ofProperty && isWhole) return `(${inner(ofProperty)})[]${orNull}`;
  if (kind === 'object' && isWhole)
    return `{ ${properties.map((field) => field.name + (isRequired(field) ? '' : '?')).join(', ')} }${orNull}`;
  if (kind === 'object' || kind === 'array')
    return printType({ ...node, properties: undefined, ofProperty: undefined });
  return printType(node, { isWhole });
}
