import { linkedDefinition } from '../reference/links.ts';
import { textMeta } from '../reference/meta.ts';
import type { Definition, Property, ReferenceLike } from '../reference/types.ts';
import { isContainer, type Path } from '../values/data.ts';

export interface Search {
  /** In lower case. */
  text: string;
  matchesText(text: string): boolean;
  /** By its own name, title or description. */
  matches(node: Property): boolean;
  /** By a node anywhere below it. */
  leadsToMatch(node: Property): boolean;
  /** By a text or a number anywhere in the value at a path. A place that has matched goes on doing so, so that it can be typed over. */
  findsIn(value: unknown, path: Path): boolean;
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
  const hasText = (value: unknown): boolean =>
    isContainer(value)
      ? Object.values(value).some(hasText)
      : /^(?:string|number)$/.test(typeof value) && matchesText(String(value));
  const matched = new Set<string>();
  const findsIn = (value: unknown, path: Path): boolean => {
    const place = JSON.stringify(path);
    if (hasText(value)) matched.add(place);
    return matched.has(place);
  };
  return { text: wanted, matchesText, matches, leadsToMatch, findsIn };
}
