import { getMeta, withMeta } from '../../reference/meta.ts';
import type { Definition, Property } from '../../reference/types.ts';
import type { Doc } from '../docs/comment.ts';
import { addressesToOpen, type Extras } from '../draft/engine.ts';
import { packageNameOf } from '../project/paths.ts';
import { ownerOfFile } from '../types/depth/owner.ts';
import type { TypeScope } from '../types/dialect.ts';
import { linkDefinitions, type LinkOptions } from '../types/link.ts';
import type { PropsAlternative } from '../types/props.ts';
import { withDescriptionTags } from './description-tag.ts';

/** What a component, a mixin or one macro declares. Its stops are still to be linked. */
export interface Api {
  /** Props that are declared by a type. */
  typed?: { definition: Definition; alternatives: PropsAlternative[] };
  props?: Property[];
  events?: Property[];
  slots?: Property[];
  methods?: Property[];
  /** Further definitions, by title. */
  sections?: Record<string, Property[]>;
  /** The source of what could not be followed. */
  gaps?: string[];
  name?: string;
  doc?: Doc;
}

const byName = (nodes: Property[]): Property[] => [
  ...new Map(nodes.map((node) => [node.name, node])).values(),
];

/** The parts as one. Of two members with one name, the later wins. */
export function joined(given: (Api | undefined)[]): Api {
  const parts = given.filter((part) => part !== undefined);
  const all = (kind: 'props' | 'events' | 'slots' | 'methods'): Property[] =>
    byName(parts.flatMap((part) => part[kind] ?? []));
  return {
    typed: parts.findLast(({ typed }) => typed)?.typed,
    name: parts.findLast(({ name }) => name)?.name,
    doc: parts.findLast(({ doc }) => doc)?.doc,
    props: all('props'),
    events: all('events'),
    slots: all('slots'),
    methods: all('methods'),
    gaps: parts.flatMap(({ gaps = [] }) => gaps),
  };
}

/** How the types of the component at `path` in the file `owner` are linked. */
export function linkingOf(
  scope: TypeScope,
  owner: string,
  path: string[],
  extras?: Extras,
): Omit<LinkOptions, 'hints'> {
  return {
    home: ownerOfFile(scope, owner) === 'package' ? packageNameOf(owner) : undefined,
    open: addressesToOpen(extras, path),
  };
}

export async function definitionsOf(
  scope: TypeScope,
  api: Api,
  options: Omit<LinkOptions, 'hints'>,
): Promise<Definition[]> {
  const { typed, props = [], events = [], slots = [], methods = [], gaps = [] } = api;
  const base = typed?.definition ?? { title: 'Props', properties: [] };
  const declared = byName([...base.properties, ...props]);
  // A listener may also be declared as a prop, which then says more of it.
  const listeners = new Map(events.map((event) => [event.name, event]));
  const marked = declared.map((prop) => {
    const event = listeners.get(prop.name);
    listeners.delete(prop.name);
    return event ? withMeta(prop, { event: getMeta(event, 'event') }) : prop;
  });
  const incomplete = gaps.length > 0 ? { incomplete: `${gaps.join(', ')} cannot be followed` } : {};
  const roots = [
    withMeta({ ...base, properties: [...marked, ...listeners.values()] }, incomplete),
    ...Object.entries({ Slots: slots, Methods: methods, ...api.sections }).flatMap(([title, properties]) =>
      properties.length > 0 ? [{ title, properties }] : [],
    ),
  ];
  return (await linkDefinitions(scope, roots, { hints: [], ...options })).map((definition) => ({
    ...definition,
    properties: definition.properties.map(withDescriptionTags),
    ...(definition.rootProperty && { rootProperty: withDescriptionTags(definition.rootProperty) }),
  }));
}
