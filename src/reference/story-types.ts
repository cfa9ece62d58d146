import { leftOutOf } from './closed.ts';
import { flatProps } from './flat.ts';
import { withProps } from './inherited.ts';
import { getMeta, hasDefault, hasMeta, withMeta } from './meta.ts';
import type { Definition, Meta, Property, ReferenceLike } from './types.ts';

/** The meta of a Reference that was read from the types of a story's args. */
export const STORY_ARGS = 'story-args';

export const isOfStory = ({ context }: ReferenceLike): boolean => hasMeta(context ?? {}, STORY_ARGS);

/** The meta that is part of a node's type, and so goes with it. */
const OF_TYPE =
  /^(?:required|nullable|signature|discriminator|truncated|unresolved|incomplete|style|takes-undefined|instance|extends)$/;

function joinedProp(own: Property | undefined, prop: Property): Property {
  if (!own) return prop;
  // A default or a limit may not hold for another type.
  const isKept = ({ name }: Meta): boolean =>
    !OF_TYPE.test(name) &&
    (own.type === prop.type || /^(?:deprecated|event|declared-in|attribute|group|title)$/.test(name));
  const kept = own.meta?.filter(isKept) ?? [];
  const meta = [
    ...(prop.meta ?? []).filter(
      ({ name }) => name !== 'declared-in' && !(name.startsWith('defaults') && hasDefault({ meta: kept })),
    ),
    ...kept,
  ];
  return {
    ...prop,
    description: own.description || prop.description,
    meta: meta.filter(({ name }, at) => meta.findIndex((one) => one.name === name) === at),
  };
}

const joinedEarlier = new WeakMap<ReferenceLike, { component: ReferenceLike; joined: ReferenceLike }>();

/** A component's Reference with the props of a story's args. Where both have one, the story's type wins, and the component's words stay. */
export function withStoryTypes(
  component: ReferenceLike | undefined,
  story: ReferenceLike | undefined,
): ReferenceLike | undefined {
  if (!component || !story || (component.type ?? 'component') !== 'component') return story ?? component;
  if (joinedEarlier.get(story)?.component !== component)
    joinedEarlier.set(story, { component, joined: join(component, story) });
  return joinedEarlier.get(story)?.joined;
}

function join(component: ReferenceLike, story: ReferenceLike): ReferenceLike {
  const EMPTY: Definition = { title: 'Props', properties: [] };
  const [own = EMPTY, ...ownTypes] = component.definitions;
  const all = new Map(flatProps(component).map((prop) => [prop.name, prop]));
  const [typed = EMPTY] = withProps(story, (props) =>
    props.map((prop) => joinedProp(all.get(prop.name), prop)),
  ).definitions;
  const shared = new Map(typed.properties.map((prop) => [prop.name, prop]));
  const names = new Set(flatProps(story).map(({ name }) => name));
  // The component's alternatives hold only while the story says nothing of their props.
  const keepsUnion =
    !typed.rootProperty &&
    [...names].every((name) => !all.has(name) || own.properties.some((prop) => prop.name === name));
  const earlier = (keepsUnion ? own.properties : [...all.values()]).flatMap(
    (prop) => shared.get(prop.name) ?? (names.has(prop.name) ? [] : prop),
  );
  const leftOut = [...new Set([...leftOutOf(own), ...leftOutOf(typed)])];
  const props = withMeta(
    {
      ...own,
      properties: [...new Set([...earlier, ...typed.properties])],
      rootProperty: keepsUnion ? own.rootProperty : typed.rootProperty,
    },
    {
      extends: leftOut.length > 0 ? leftOut : undefined,
      incomplete: getMeta(own, 'incomplete') ?? getMeta(typed, 'incomplete'),
      unresolved: undefined,
    },
  );
  const more = story.definitions.filter(
    ({ id }) => id !== undefined && !ownTypes.some((one) => one.id === id),
  );
  const packages = [...new Set([component, story].flatMap(({ context }) => context?.packages ?? []))];
  return {
    ...component,
    definitions: [props, ...ownTypes, ...more],
    context: component.context && { ...component.context, ...(packages.length > 0 && { packages }) },
  };
}
