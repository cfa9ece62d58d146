import { withMeta } from '../../reference/meta.ts';
import type { Definition, Property } from '../../reference/types.ts';
import { mapChildren } from '../../reference/walk.ts';
import { firstDoc } from '../checker/comments.ts';
import { printed, remembered } from '../checker/scope.ts';
import { LIMITS } from '../draft/limits.ts';
import { definitionOf } from '../draft/nodes.ts';
import { abbreviated, describeBody, linkTargets, type Link } from './describe.ts';
import type { TypeScope } from './dialect.ts';
import type { Hints } from './order.ts';
import type { Shape } from './shapes/shape.ts';
import { walkShared } from './walk.ts';

/** The way from the props to a link. */
interface Route {
  /** The generic types that were opened on it. */
  generics: string[];
  outer: Hints;
}

interface Pending extends Link, Route {
  id: string;
}

/** The definitions, followed by every type that they link to, nearest first and within the limits. */
export async function linkDefinitions(
  scope: TypeScope,
  roots: Definition[],
  hints: Hints,
): Promise<Definition[]> {
  const ids = new Map<unknown, string>();
  const taken = new Set<string>();
  const instances = new Map<string, number>();
  let queue: Pending[] = [];
  let nodes = 0;
  let depth = 0;

  const refusal = ({ name }: Shape, generics: string[]): string | undefined => {
    if (nodes > LIMITS.nodes) return `the Reference has more than ${LIMITS.nodes} nodes`;
    if (depth >= LIMITS.linkDepth) return 'the type is nested too deeply';
    if (!name?.generic) return undefined;
    const isEndless = generics.filter((generic) => generic === name.generic).length >= LIMITS.nestedInstances;
    return isEndless || (instances.get(name.generic) ?? 0) >= LIMITS.instances
      ? `${name.title} keeps expanding`
      : undefined;
  };

  const enqueue = (target: Link, key: unknown, { generics, outer }: Route): string => {
    const { id: wanted = 'anonymous', generic } = target.shape.name ?? {};
    let id = wanted;
    // Two types can print alike: `Row<T>` for two different `T`.
    for (let count = 2; taken.has(id); count += 1) id = `${wanted}~${count}`;
    taken.add(id);
    ids.set(key, id);
    if (generic) instances.set(generic, (instances.get(generic) ?? 0) + 1);
    queue.push({
      ...target,
      id,
      generics: generic ? [...generics, generic] : generics,
      outer: generic || !target.shape.name ? outer : [],
    });
    return id;
  };

  const connect = (node: Property, route: Route): Property => {
    const { size, hasLink } = measure(node);
    nodes += hasLink ? 1 : size;
    if (!hasLink) return node;
    const target = node.symbolDef && linkTargets.get(node.symbolDef);
    if (!target) return mapChildren(node, (child) => connect(child, route));
    const key = identityOf(scope, target.shape);
    const truncated = ids.has(key) ? undefined : refusal(target.shape, route.generics);
    if (!truncated) return { ...node, symbolDef: { id: ids.get(key) ?? enqueue(target, key, route) } };
    const cut = withMeta(node, { truncated });
    delete cut.symbolDef;
    return cut;
  };

  const connectAll = (definition: Definition, route: Route): Definition => ({
    ...definition,
    properties: definition.properties.map((node) => connect(node, route)),
    ...(definition.rootProperty && { rootProperty: connect(definition.rootProperty, route) }),
  });

  const definitions = roots.map((root) => connectAll(root, { generics: [], outer: hints }));
  while (queue.length > 0) {
    const level = queue;
    queue = [];
    depth += 1;
    const loaded = await Promise.all(
      level.map(async (pending) => ({ pending, definition: await loadDefinition(scope, pending) })),
    );
    for (const { pending, definition } of loaded)
      definitions.push(
        connectAll(definition, {
          generics: pending.generics,
          outer: [...new Set([...pending.hints, ...pending.outer])],
        }),
      );
  }
  return definitions;
}

const measures = new WeakMap<Property, { size: number; hasLink: boolean }>();

/** A node without links is the same in every Reference, and is shared, not copied. */
function measure(node: Property): { size: number; hasLink: boolean } {
  if (node.type === '$$enum' || !(node.properties ?? node.ofProperty))
    return { size: 1, hasLink: node.symbolDef !== undefined };
  let known = measures.get(node);
  if (!known) {
    const parts = [...(node.properties ?? []), ...(node.ofProperty ? [node.ofProperty] : [])].map(measure);
    known = {
      size: parts.reduce((sum, { size }) => sum + size, 1),
      hasLink: parts.some(({ hasLink }) => hasLink),
    };
    measures.set(node, known);
  }
  return known;
}

/** The same literals, gathered from different unions, are one definition. */
const identityOf = remembered((_, shape: Shape): unknown =>
  shape.kind === 'enum'
    ? `${shape.name?.id} ${shape.entries
        .map(({ value }) => JSON.stringify(value))
        .toSorted()
        .join()}`
    : shape,
);

async function loadDefinition(scope: TypeScope, { shape, id, hints, outer }: Pending): Promise<Definition> {
  const { name, source } = shape;
  const body = await walkShared(
    scope,
    [identityOf(scope, shape) as Shape | string],
    { own: hints, outer },
    (walk) => describeBody({ ...walk, open: [{ shape, isRecursive: true }] }, shape),
  );
  const { description } = firstDoc(name?.declarations ?? []);
  const title = name ? abbreviated(name.printed) || name.title : await printed(scope, source);
  return definitionOf({ title, id, ...(description && { description }) }, body);
}
