import { linkedDefinition } from '../reference/links.ts';
import { withMeta } from '../reference/meta.ts';
import type { Property, Reference } from '../reference/types.ts';
import { mapChildren } from '../reference/walk.ts';

const MOST_NODES = 20_000;

/** A Reference with bodies in place of links. It is cut at recursion and, deepest first, at the node limit. */
export function inlineLinks(reference: Reference): Reference {
  const queue: { node: Property; open: string[] }[] = [];
  let nodes = 0;
  const copy = (node: Property, open: string[]): Property => {
    nodes += 1;
    const result =
      node.type === '$$enum' && !node.symbolDef ? node : mapChildren(node, (child) => copy(child, open));
    if (result.symbolDef) queue.push({ node: result, open });
    return result;
  };
  const definitions = reference.definitions
    .filter(({ id }) => id === undefined)
    .map(({ rootProperty, ...definition }) => ({
      ...definition,
      properties: definition.properties.map((node) => copy(node, [])),
      ...(rootProperty && { rootProperty: copy(rootProperty, []) }),
    }));

  for (const { node, open } of queue) {
    const definition = linkedDefinition(reference, node);
    const id = node.symbolDef?.id ?? '';
    delete node.symbolDef;
    if (!definition) continue;
    if (open.includes(id) || nodes > MOST_NODES) {
      Object.assign(
        node,
        withMeta(node, {
          truncated: open.includes(id)
            ? `${definition.title} contains itself`
            : `more than ${MOST_NODES} nodes`,
        }),
      );
      continue;
    }
    const {
      properties,
      ofProperty,
      meta = [],
    } = copy(
      definition.rootProperty ?? { ...node, properties: definition.properties, meta: definition.meta },
      [...open, id],
    );
    if (node.type === '$$enum') nodes += properties?.length ?? 0;
    const added = meta.filter(({ name }) => !node.meta?.some((own) => own.name === name));
    Object.assign(
      node,
      added.length > 0 && { meta: [...(node.meta ?? []), ...added] },
      properties && { properties },
      ofProperty && { ofProperty },
    );
  }
  return { ...reference, definitions };
}
