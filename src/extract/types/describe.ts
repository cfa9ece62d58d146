import { TypeFlags, type Type } from 'typescript/async';
import { flag, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { walkProperty } from '../../reference/walk.ts';
import { groupBy } from '../../values/data.ts';
import { firstDoc } from '../checker/comments.ts';
import { partsOf } from '../checker/scope.ts';
import { annotate, layoutMeta } from '../draft/annotate.ts';
import { declaredIn } from '../draft/enums.ts';
import { LIMITS, TOO_DEEP } from '../draft/limits.ts';
import { enumMember, leaf } from '../draft/nodes.ts';
import { ownerOfNodes } from './depth/owner.ts';
import { isAlwaysOpen, placeInField, placeInName, placeInSignature } from './depth/policy.ts';
import type { TypeScope } from './dialect.ts';
import { classifyUnion } from './exclusive.ts';
import { fieldsOf, type ObjectFields } from './fields.ts';
import { omittedFrom } from './omitted.ts';
import { alternativesInOrder, entryWord, inSpelledOrder, type Hints } from './order.ts';
import { shapeOfType } from './shapes/index.ts';
import type { Member, TypeShape } from './shapes/shape.ts';
import { word } from './spelling.ts';
import { MOST_BREADTH, serialOf, stopOf, stops, type Stop, type Walk } from './walk.ts';

/** A named type with more nodes than this, or inside this many other named types, is linked. */
const LARGE = 60;
const MOST_NESTED_NAMES = 3;
/** So many literals are linked also without a name, which the checker forgets of `keyof typeof icons`. */
const HUGE = 1000;

export async function describeType(walk: Walk, type: Type): Promise<Property> {
  return describeShape(walk, await shapeOfType(walk.scope, type));
}

export function describeField(walk: Walk, member: Member): Promise<Property> {
  const place = placeInField(walk.place, ownerOfNodes(walk.scope, member.declarations));
  return describeMember({ ...walk, place }, member);
}

async function describeMember(walk: Walk, member: Member): Promise<Property> {
  const node = await describeType({ ...walk, hints: [...member.declarations, ...walk.hints] }, member.type);
  const options =
    member.isOptional || !member.type.isUnionType() ? [] : await partsOf(walk.scope, member.type);
  const named = withMeta(
    { ...node, name: member.name },
    {
      required: flag(!member.isOptional),
      'takes-undefined': flag(
        options.some(({ flags }) => flags & TypeFlags.Undefined) && node.type !== 'ReactNode',
      ),
      rest: flag(member.isRest),
      'part-of': member.partOf,
      unusable: flag(member.isUnusable),
    },
  );
  return annotate(named, member.doc ?? firstDoc(member.declarations), stopOf(node)?.seen);
}

const among = (walk: Walk, children: number): Walk => ({
  ...walk,
  breadth: walk.breadth * Math.max(children, 1),
});

/** An object type's fields, and what its meta must say about those left out. */
export async function describeFields(
  walk: Walk,
  fields: ObjectFields,
  describe = describeField,
): Promise<Property> {
  const { members, values, layout } = fields;
  // The keys of `Record<Size, T>` have no declarations to be ordered by.
  const undeclared = members.filter(({ declarations }) => declarations.length === 0);
  const spelled = (await inSpelledOrder(walk, undeclared, ({ name }) => word.value(name))).values();
  const ordered = members.map((member) =>
    member.declarations.length === 0 ? (spelled.next().value ?? member) : member,
  );
  const inside = among(walk, members.length + Number(values !== undefined));
  const [properties, ofProperty, omits] = await Promise.all([
    Promise.all(ordered.map((member) => describe(inside, member))),
    values && describeType(inside, values),
    layout.inherited.length > 0 && !layout.isInstance ? omittedFrom(walk.scope, fields) : undefined,
  ]);
  const leftOut = [...layout.inherited, ...layout.deferred, ...layout.broken];
  const node = leaf('object', {
    extends: leftOut.length > 0 ? leftOut : undefined,
    omits,
    incomplete: layout.broken.length > 0 ? `${layout.broken.join(', ')} cannot be found` : undefined,
    instance: flag(layout.isInstance),
  });
  if (!ofProperty) return { ...node, properties };
  return properties.length > 0 ? { ...node, properties, ofProperty } : { ...node, ofProperty };
}

async function describeShape(walk: Walk, shape: TypeShape): Promise<Property> {
  if (shape.kind === 'leaf')
    return leaf(shape.type, {
      signature: shape.signature,
      unresolved: shape.unresolved,
      truncated: shape.truncated,
    });
  if (shape.kind === 'nullable')
    return withMeta(await describeShape(walk, shape.inner), { nullable: 'true' });

  const outer = walk.open.find((frame) => frame.shape === shape);
  if (outer && shape.kind === 'parameter') return leaf(shape.type);
  if (outer) outer.isRecursive = true;
  if (outer || isWorthLinking(walk, shape)) return stopAt(walk, shape);
  if (walk.open.length >= LIMITS.inlineDepth)
    return withMeta(await headOf(walk.scope, shape), { truncated: TOO_DEEP });
  const isBroad = walk.breadth > MOST_BREADTH && shape.kind !== 'enum' && shape.kind !== 'parameter';
  if (isBroad || !(await isAlwaysOpen(walk.scope, shape, walk.place)))
    return stopAt(walk, shape, { inlineAt: shape.name ? undefined : walk.open.length, isBroad });

  const frame = { shape, isRecursive: false };
  const node = await describeBody(
    { ...walk, hints: hintsWithin(walk, shape), open: [...walk.open, frame] },
    shape,
  );
  let size = 0;
  let hasStop = false;
  if (shape.name)
    walkProperty(node, (inner) => {
      size += 1;
      hasStop ||= stopOf(inner)?.inlineAt !== undefined;
    });
  if (frame.isRecursive || size > LARGE) return stopAt(walk, shape);
  // What has not been entered may be large, or lead back to this union.
  return hasStop && shape.kind === 'union' ? stopAt(walk, shape, { seen: node }) : node;
}

function isWorthLinking({ open }: Walk, shape: TypeShape): boolean {
  if (shape.kind === 'enum') return shape.entries.length >= (shape.name ? LARGE : HUGE);
  if (!shape.name) return false;
  return shape.kind === 'object' || open.filter((frame) => frame.shape.name).length >= MOST_NESTED_NAMES;
}

/** A plain name spells its own order. A generic one may get it from where it is used. */
function hintsWithin({ hints }: Walk, { name }: TypeShape): Hints {
  if (!name) return hints;
  return name.generic ? [...hints, ...name.declarations] : name.declarations;
}

async function stopAt(
  walk: Walk,
  shape: TypeShape,
  more?: Pick<Stop, 'inlineAt' | 'isBroad' | 'seen'>,
): Promise<Property> {
  // Until it is linked, the id only tells this node from one of another type.
  const symbolDef = { id: shape.name?.id ?? serialOf(shape) };
  stops.set(symbolDef, { shape, hints: hintsWithin(walk, shape), place: walk.place, ...more });
  return { ...(await headOf(walk.scope, shape)), symbolDef };
}

const FIXED_TYPES = { enum: '$$enum', array: '$$array', tuple: 'tuple', function: '$$function' };

/** A node without its body. */
async function headOf(scope: TypeScope, shape: TypeShape): Promise<Property> {
  const signature = abbreviated(shape.name?.printed || shape.signature);
  switch (shape.kind) {
    case 'nullable':
      return headOf(scope, shape.inner);
    case 'leaf':
    case 'parameter':
      return leaf(shape.type);
    case 'object':
      return leaf(shape.name?.title ?? 'object', {
        signature: signature === shape.name?.title ? undefined : signature,
      });
    case 'union': {
      const { type, discriminator } = await classifyUnion(scope, shape.alternatives);
      return leaf(type, { signature, discriminator });
    }
    default:
      return leaf(FIXED_TYPES[shape.kind], { signature });
  }
}

export async function describeBody(outer: Walk, shape: TypeShape): Promise<Property> {
  const { scope, hints } = outer;
  const owner = shape.kind === 'object' ? undefined : ownerOfNodes(scope, shape.name?.declarations ?? []);
  const walk = owner ? { ...outer, place: placeInName(outer.place, owner) } : outer;
  const head = await headOf(scope, shape);
  switch (shape.kind) {
    case 'parameter':
      return shape.constraint ? { ...head, ofProperty: await describeType(walk, shape.constraint) } : head;
    case 'enum': {
      if (shape.entries.length > LIMITS.enumMembers)
        return withMeta(head, { truncated: `more than ${LIMITS.enumMembers} members` });
      // Members of two enums can have one value.
      const ordered = await inSpelledOrder(walk, shape.entries, entryWord);
      const entries = [...groupBy(ordered, ({ value }) => value).values()].flatMap((alike) =>
        alike.slice(0, 1),
      );
      return {
        ...head,
        properties: entries.map(({ value, name, source, declarations }) =>
          annotate(declaredIn(enumMember(value, name), source), firstDoc(declarations)),
        ),
      };
    }
    case 'union': {
      const alternatives = (await alternativesInOrder(walk, shape.alternatives)).map(async (alternative) => ({
        ...(await describeShape(among(walk, shape.alternatives.length), alternative)),
        name: alternative.kind === 'object' ? (alternative.name?.title ?? '') : '',
      }));
      return { ...head, properties: await Promise.all(alternatives) };
    }
    case 'array':
      return { ...head, ofProperty: await describeType(walk, shape.item) };
    case 'tuple':
      return {
        ...head,
        properties: await Promise.all(
          shape.elements.map((element) => describeElement(among(walk, shape.elements.length), element)),
        ),
      };
    case 'function': {
      const inside = { ...among(walk, shape.parameters.length + 1), place: placeInSignature(walk.place) };
      const [properties, ofProperty] = await Promise.all([
        Promise.all(shape.parameters.map((parameter) => describeMember(inside, parameter))),
        describeType(
          shape.returnNode ? { ...inside, hints: [shape.returnNode, ...hints] } : inside,
          shape.returns,
        ),
      ]);
      return { ...head, properties, ofProperty };
    }
    case 'object':
      return withMeta(await describeFields(walk, await fieldsOf(scope, shape.source)), {
        signature: shape.name ? undefined : abbreviated(shape.signature),
        ...layoutMeta(firstDoc(shape.name?.declarations ?? [])),
      });
    default:
      return head;
  }
}

/** A tuple's rest element is an array, as a rest parameter is. */
async function describeElement(walk: Walk, element: Member): Promise<Property> {
  if (!element.isRest) return describeMember(walk, element);
  return {
    ...leaf('$$array', { rest: 'true' }),
    name: element.name,
    ofProperty: await describeType(walk, element.type),
  };
}

const LONGEST_SIGNATURE = 60;

/** Long type arguments say nothing that the body does not. */
export function abbreviated(signature: string | undefined): string | undefined {
  return signature && signature.length > LONGEST_SIGNATURE ? signature.replace(/<.*>$/, '<…>') : signature;
}
