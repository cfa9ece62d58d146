import { linkedDefinition } from '../reference/links.ts';
import { textMeta } from '../reference/meta.ts';
import type { Definition, Property, ReferenceLike } from '../reference/types.ts';
import { isContainer } from '../values/data.ts';

export interface Search {
  /** In lower case. */
  text: string;
  matchesText(text: string): boolean;
  /** By its own name, title or description. */
  matches(node: Property): boolean;
  /** By a node anywhere below it. */
  leadsToMatch(node: Property): boolean;
  /** By a text or a number anywhere in a value. */
  findsIn(value: unknown): boolean;
}

export function createSearch(reference: ReferenceLike, query: string): Search | undefined {
  const wanted = query.trim().toLowerCase();
  if (wanted === '') return undefined;
  const matchesText = (text: string): boolean => text.toLowerCase().includes(wanted);
  const matches = (node: Property): boolean =>
    [node.name, node.description, textMeta(node, 'title') ?? ''].some(matchesText);
  const fruitful = new Set<Definition>();
  const leadsToMatch = (node: Property): boolean => {
    const linked = linkedDefinition(reference, node);
    if (linked) return fruitful.has(linked);
    if (node.type === '$$enum' || node.type === '$$function') return false;
    return [...(node.properties ?? []), ...(node.ofProperty ? [node.ofProperty] : [])].some(isOrLeads);
  };
  const isOrLeads = (node: Property): boolean => matches(node) || leadsToMatch(node);

  // Types can be recursive, so matches spread along links until none is added.
  for (let size = -1; size !== fruitful.size;) {
    size = fruitful.size;
    for (const definition of reference.definitions.toReversed()) {
      if (
        definition.properties.some(isOrLeads) ||
        (definition.rootProperty && leadsToMatch(definition.rootProperty))
      )
        fruitful.add(definition);
    }
  }
  const findsIn = (value: unknown): boolean =>
    isContainer(value)
      ? Object.values(value).some(findsIn)
      : /^(?:string|number)$/.test(typeof value) && matchesText(String(value));
  return { text: wanted, matchesText, matches, leadsToMatch, findsIn };
}
