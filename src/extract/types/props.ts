import { getMeta, withMeta } from '../../reference/meta.ts';
import type { Definition, Property } from '../../reference/types.ts';
import { splitAlternatives } from '../draft/definitions.ts';
import { TOO_MANY_NODES } from '../draft/limits.ts';
import { leaf, withDefault } from '../draft/nodes.ts';
import type { Default } from '../project/literals.ts';
import { packageNameOf } from '../project/paths.ts';
import { ownerOfNodes } from './depth/owner.ts';
import { describeField, describeFields } from './describe.ts';
import type { TypeScope } from './dialect.ts';
import { classifyFields } from './exclusive.ts';
import type { ObjectFields } from './fields.ts';
import type { Hints } from './order.ts';
import type { Member } from './shapes/shape.ts';
import { startWalk, walkShared, type Walk } from './walk.ts';

/** One set of props that a component takes. */
export interface PropsAlternative {
  name: string;
  fields: ObjectFields;
  /** It stands for more alternatives than a Reference can hold. */
  isCut?: boolean;
}

export interface PropsContext {
  /** The component's file, which tells its own props from a package's. */
  owner: string;
  hints: Hints;
  /** What the code gives each prop. */
  defaults: Map<string, Default>;
  /** What the component's own comment says of props that have none. */
  descriptions?: Map<string, string>;
}

/** The "Props" definition of a component that takes one of these sets of props. Its stops are still to be linked. */
export async function describeProps(
  scope: TypeScope,
  alternatives: PropsAlternative[],
  context: PropsContext,
): Promise<Definition> {
  if (alternatives.some(({ isCut }) => isCut))
    return { title: 'Props', properties: [], rootProperty: leaf('$$union', { truncated: TOO_MANY_NODES }) };
  const objects = alternatives.map(async ({ name, fields }) => {
    const object = await describeFields(startWalk(scope, context.hints), fields, describeProp);
    return finish({ ...object, name }, fields, context);
  });
  const [finished, kind] = await Promise.all([
    Promise.all(objects),
    alternatives.length > 1
      ? classifyFields(
          scope,
          alternatives.map(({ fields }) => fields),
        )
      : undefined,
  ]);
  return splitAlternatives(finished, kind);
}

export function describeProp(
  { scope, hints }: Pick<Walk, 'scope' | 'hints'>,
  member: Member,
): Promise<Property> {
  const subject = [
    member.type,
    `${member.name} ${member.isOptional} ${member.partOf} ${Boolean(member.isUnusable)}`,
    ...member.declarations,
  ];
  return walkShared(scope, subject, { own: [], outer: hints }, (walk) => describeField(walk, member));
}

/** The package that declares a prop, unless it is the component's own. */
function sourcePackage({ declarations }: Member, owner: string): string | undefined {
  const packages = declarations.map((node) => packageNameOf(node.getSourceFile().fileName));
  return packages.includes(packageNameOf(owner)) ? undefined : packages[0];
}

/** The installed packages that the props come from. */
export function packagesOf(scope: TypeScope, alternatives: PropsAlternative[], owner: string): string[] {
  const inherited = alternatives
    .flatMap(({ fields }) => fields.members)
    .filter(({ declarations }) => ownerOfNodes(scope, declarations.slice(0, 1)) === 'package');
  return [...new Set(inherited.flatMap((member) => sourcePackage(member, owner) ?? []))];
}

/** Adds what only top-level props have: defaults from the code, and the package that declares them. */
function finish(
  object: Property,
  { members }: ObjectFields,
  { defaults, descriptions, owner }: PropsContext,
): Property {
  const sources = new Map(members.map((member) => [member.name, sourcePackage(member, owner)]));
  const properties = (object.properties ?? []).map((prop) => {
    const description = prop.description || descriptions?.get(prop.name);
    const marked = withMeta(description && !prop.description ? { ...prop, description } : prop, {
      'declared-in': sources.get(prop.name),
    });
    const given = defaults.get(prop.name);
    return given ? withDefault(marked, given) : marked;
  });
  return {
    ...leaf('object', {
      extends: getMeta(object, 'extends'),
      omits: getMeta(object, 'omits'),
      incomplete: getMeta(object, 'incomplete'),
      open: object.ofProperty && 'true',
    }),
    name: object.name,
    properties,
  };
}
