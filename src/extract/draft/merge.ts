import { withLinked } from '../../reference/links.ts';
import { getMeta, hasDefault, hasMeta, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { LEGACY_CONTEXT, type Draft, type Reading } from './engine.ts';

/** What the checker and react-docgen have read of one file, as one reading. */
export function mergeReadings(
  checked: Reading,
  documented: Reading,
  { addsProps }: { addsProps: boolean },
): Reading {
  const drafts = new Map(checked.drafts.map((draft) => [draft.path.join('.'), draft]));
  for (const draft of documented.drafts) {
    const key = draft.path.join('.');
    const rival = drafts.get(key);
    const isEmpty = !rival?.definitions[0]?.properties.length && !rival?.definitions[0]?.rootProperty;
    if (!rival) {
      if (addsProps || !draft.isUntyped) drafts.set(key, draft);
    } else if (!draft.isUntyped && (rival.isUntyped || isEmpty))
      drafts.set(key, withDefaultsOf(rival, draft));
    else
      drafts.set(key, {
        ...withContextOf(draft, addsProps && !draft.isUntyped ? withPropsOf(draft, rival) : rival),
        meta: draft.meta ?? rival.meta,
      });
  }
  return { ...checked, drafts: [...drafts.values()].map((draft) => ({ ...draft, origin: undefined })) };
}

const propsOf = ({ definitions }: Draft): Property[] => definitions[0]?.properties ?? [];

/** A prop with the description and the default of its twin, where it has none. */
function completed(prop: Property, twin: Property | undefined): Property {
  if (!twin) return prop;
  const described = { ...prop, description: prop.description || twin.description };
  return hasDefault(prop)
    ? described
    : withMeta(described, {
        defaults: getMeta(twin, 'defaults'),
        'defaults-source': getMeta(twin, 'defaults-source'),
      });
}

function withContextOf(documented: Draft, checked: Draft): Draft {
  const contexts = documented.definitions.filter(
    ({ id, title }) => !id && Object.values(LEGACY_CONTEXT).includes(title),
  );
  const firstLinked = checked.definitions.filter(({ id }) => !id).length;
  return { ...checked, definitions: checked.definitions.toSpliced(firstLinked, 0, ...contexts) };
}

function withDefaultsOf(checked: Draft, documented: Draft): Draft {
  const twins = new Map(propsOf(checked).map((prop) => [prop.name, prop]));
  const definitions = documented.definitions.map((definition, index) =>
    index === 0
      ? {
          ...definition,
          properties: definition.properties.map((prop) => completed(prop, twins.get(prop.name))),
        }
      : definition,
  );
  return { ...documented, definitions };
}

/** Prop by prop: a declared type first, then its PropTypes, then what little the checker inferred. */
function withPropsOf(documented: Draft, checked: Draft): Draft {
  const [props, ...others] = checked.definitions;
  if (!props || props.rootProperty) return checked;
  const validated = new Map(propsOf(documented).map((prop) => [prop.name, prop]));
  const known = props.properties.map((prop) => {
    const twin = validated.get(prop.name);
    validated.delete(prop.name);
    const isGuessed = prop.type === 'any' || checked.inferred?.includes(prop.name);
    return twin && isGuessed && !hasMeta(twin, 'unresolved') ? completed(twin, prop) : completed(prop, twin);
  });
  const roots = [
    { ...props, properties: [...known, ...validated.values()] },
    ...others.filter(({ id }) => !id),
  ];
  return { ...checked, definitions: withLinked(roots, [...documented.definitions, ...others]) };
}
