import { isOfAnyTag, leftOutOf, namedAway } from '../reference/closed.ts';
import { hasMeta } from '../reference/meta.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { isSameValue, type Fields } from '../reference/values.ts';
import { readSnapshot } from './read-snapshot.ts';
import { referenceSnapshot } from './snapshot-text.ts';

/** Facts that only say how far a type was followed. */
const OF_DEPTH = ['truncated', 'style', 'part-of'];
/** Facts that a node has only with its body. */
const OF_BODY = ['extends', 'instance', 'incomplete', 'outline'];

/** Whether a stored snapshot says what a Reference says, in all that neither has closed or only named. */
export function isSameWhereOpen(stored: string, reference: ReferenceLike): boolean {
  const isWhole = !/^ +@outline /m.test(stored);
  const [before = [], after = []] = [stored, referenceSnapshot(reference, { isWhole })].map(readSnapshot);
  const [left, right] = [before, after].map(
    (sections) => new Map(sections.map((section) => [section.name, section])),
  );
  const compared = new Map<unknown, Set<unknown>>();

  function isSame(old: Property, next: Property): boolean {
    if (old.name !== next.name || old.type !== next.type || old.description !== next.description)
      return false;
    const isCut =
      [old, next].some((node) => hasMeta(node, 'truncated')) ||
      hasMeta(old, 'outline') !== hasMeta(next, 'outline');
    if (isCut) return isSameValue(factsOf(old, OF_BODY), factsOf(next, OF_BODY));
    const [from, to] = [left?.get(old.symbolDef?.id ?? ''), right?.get(next.symbolDef?.id ?? '')];
    if (from && to) {
      // Which of two namesakes is the second depends on what else is open.
      const isSameType =
        from.name.replace(/~\d+$/, '') === to.name.replace(/~\d+$/, '') &&
        from.description === to.description;
      return isSameType && isSameValue(factsOf(old), factsOf(next)) && isSameInside(bodyOf(from), bodyOf(to));
    }
    // A type is linked when it is large, so closing a part of it can bring it into its node.
    return isSameInside(inlined(old, from), inlined(next, to));
  }

  function isSameInside(old: Property, next: Property): boolean {
    const [named, listed] = [namedAway(old, next), namedAway(next, old)];
    const unsaid =
      named.size + listed.size > 0 || (isOfAnyTag(leftOutOf(old)) && hasMeta(next, 'extends'))
        ? ['extends']
        : [];
    if (!isSameValue(factsOf(old, unsaid), factsOf(next, unsaid))) return false;
    // A recursive type ends where the same two lists of fields meet again.
    const seen = compared.get(old.properties) ?? new Set();
    if (seen.has(next.properties)) return true;
    compared.set(old.properties, seen.add(next.properties));
    const [olds, nexts] = [fieldsBut(old, named), fieldsBut(next, listed)];
    return (
      olds.length === nexts.length && olds.every((field, index) => isSame(field, nexts[index] as Property))
    );
  }

  const [oldRoots = [], nextRoots = []] = [before, after].map((sections) =>
    sections.filter(({ name }) => ROOT.test(name)),
  );
  return (
    oldRoots.length === nextRoots.length &&
    oldRoots.every((root, index) => isSame(root, nextRoots[index] as Property))
  );
}

const ROOT = /^(?:# |component |context |(?:Props|Value|Methods)$)/;

const factsOf = ({ meta = [] }: Property, without: string[] = []): Fields =>
  Object.fromEntries(
    meta
      .filter(({ name }) => !OF_DEPTH.includes(name) && !without.includes(name))
      .map(({ name, value }) => [name, value]),
  );

const fieldsBut = ({ properties = [] }: Property, gone: Set<Property>): Property[] =>
  properties.filter((field) => !gone.has(field));

const bodyOf = (definition: Property): Property =>
  definition.properties?.find(({ name }) => name === 'is') ?? definition;

function inlined(node: Property, definition: Property | undefined): Property {
  if (!definition) return node;
  const { meta = [], properties } = bodyOf(definition);
  return { ...node, meta: [...meta, ...(node.meta ?? [])], properties };
}
