import type { Path } from '../values/data.ts';
import { fieldNamed, shapeOf, tupleItem, type Shape } from './kinds.ts';
import type { Definition, Property, ReferenceLike } from './types.ts';

const roots = new WeakMap<Definition, Property>();

/** The props as one node. Where they are a union, each alternative has the shared props too. */
export function propsNode(reference: ReferenceLike): Property {
  const [definition] = reference.definitions;
  if (!definition) return { name: '', type: 'object', description: '', properties: [] };
  let root = roots.get(definition);
  if (!root) {
    const { properties, rootProperty, meta } = definition;
    const shape = rootProperty && shapeOf(reference, rootProperty);
    const widen = (option: Property): Property => {
      const { kind, body } = shapeOf(reference, option);
      if (kind !== 'object' || (properties.length === 0 && !meta)) return option;
      return {
        name: option.name,
        type: 'object',
        description: '',
        meta,
        properties: [...properties, ...(body.properties ?? [])],
      };
    };
    root = !shape ? { name: '', type: 'object', description: '', meta, properties } : shape.body;
    if (shape?.kind === 'xor' || shape?.kind === 'union')
      root = { ...shape.body, properties: shape.body.properties?.map(widen) };
    roots.set(definition, root);
  }
  return root;
}

/** The members of a definition beside the props, such as "Methods". */
export function sectionOf({ definitions }: ReferenceLike, title: string): Property[] {
  return definitions.find((one) => one.title === title && one.id === undefined)?.properties ?? [];
}

/** The node of one key of a container. In a union, that of each alternative which has the key. */
export function childNodes(reference: ReferenceLike, { kind, body }: Shape, key: string): Property[] {
  if (kind === 'xor' || kind === 'union') {
    return (body.properties ?? []).flatMap((option) =>
      childNodes(reference, shapeOf(reference, option), key),
    );
  }
  if (kind === 'tuple') return [tupleItem(body, Number(key)) ?? []].flat();
  if (kind === 'array') return body.ofProperty ? [body.ofProperty] : [];
  return kind === 'object' ? [fieldNamed(body, key) ?? body.ofProperty ?? []].flat() : [];
}

/** Every node that a path into the props can lead to. */
export function nodesAt(reference: ReferenceLike, path: Path): Property[] {
  return path.reduce(
    (nodes, key) => [
      ...new Set(nodes.flatMap((node) => childNodes(reference, shapeOf(reference, node), key))),
    ],
    [propsNode(reference)],
  );
}

/** The shapes that a node can have: its own, or those of its alternatives. */
export function possibleShapes(reference: ReferenceLike, node: Property): Shape[] {
  const shape = shapeOf(reference, node);
  const isUnion = shape.kind === 'xor' || shape.kind === 'union';
  return isUnion ? (shape.body.properties ?? []).map((option) => shapeOf(reference, option)) : [shape];
}
