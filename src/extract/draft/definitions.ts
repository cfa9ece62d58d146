import { leftOutOf, omittedBy } from '../../reference/closed.ts';
import { getMeta, withMeta } from '../../reference/meta.ts';
import type { Definition, Property } from '../../reference/types.ts';
import { isLiteral, type Default } from '../project/literals.ts';
import type { UnionKind } from './discriminator.ts';
import { UNTYPED } from './engine.ts';
import { leaf, withDefault } from './nodes.ts';

/** The "Props" definition of one or more objects: what all have alike, and the rest as alternatives. */
export function splitAlternatives(objects: Property[], kind: UnionKind = { type: '$$union' }): Definition {
  const likeness = (prop: Property): string => JSON.stringify({ ...prop, description: '' });
  const lists = objects.map(({ properties = [] }) => properties);
  const others = lists.slice(1).map((list) => new Set(list.map(likeness)));
  const common = (lists[0] ?? []).filter((prop) => others.every((list) => list.has(likeness(prop))));
  const shared = new Set(common.map(({ name }) => name));
  const described = (prop: Property): Property =>
    lists.flat().find(({ name, description }) => name === prop.name && description) ?? prop;

  const definition: Definition = {
    title: 'Props',
    properties: others.length > 0 ? common.map(described) : common,
  };
  const alternatives = objects.map(({ name, properties = [] }) => ({
    ...leaf('object'),
    name,
    properties: properties.filter((prop) => !shared.has(prop.name)),
  }));
  if (alternatives.some(({ properties }) => properties.length > 0)) {
    definition.rootProperty = {
      ...leaf(kind.type, { discriminator: kind.discriminator }),
      properties: alternatives,
    };
  }
  const leftOut = [...new Set(objects.flatMap(leftOutOf))];
  const first = (name: string): unknown => objects.map((object) => getMeta(object, name)).find(Boolean);
  return withMeta(definition, {
    extends: leftOut.length > 0 ? leftOut : undefined,
    omits: first('omits') && [...new Set(objects.flatMap(omittedBy))].toSorted(),
    incomplete: first('incomplete'),
    open: first('open'),
  });
}

/** A prop known only from the code that reads it. A literal default says its type. */
export function untypedProp(name: string, given: Default | undefined): Property {
  const sample = given && 'value' in given ? given.value : undefined;
  const node = { ...(isLiteral(sample) ? leaf(typeof sample) : leaf('any', { unresolved: UNTYPED })), name };
  return given ? withDefault(node, given) : node;
}
