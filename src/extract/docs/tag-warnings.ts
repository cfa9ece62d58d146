import type { Property, Reference } from '../../reference/types.ts';
import type { Warning } from '../project/warnings.ts';
import { malformedTags } from './form-tags.ts';

const RULE_NAMES = new Set([
  'watch',
  'visibleOn',
  'disableOn',
  'template',
  'inject',
  'enumSource',
  'condition',
]);

/** A warning for each malformed tag and each cycle of rules. */
export async function tagWarnings(reference: Reference): Promise<Warning[]> {
  const faults: { path: readonly string[]; message: string }[] = [];
  let hasRules = false;
  const visit = (node: Property, path: string[]): void => {
    const place = node.name ? [...path, node.name] : path;
    for (const { name } of node.meta ?? []) {
      hasRules ||= RULE_NAMES.has(name);
      if (name === 'tags') faults.push(...malformedTags(node).map((message) => ({ path: place, message })));
    }
    if (node.type !== '$$enum') for (const child of node.properties ?? []) visit(child, place);
    if (node.ofProperty) visit(node.ofProperty, place);
  };
  for (const { id, title, properties, rootProperty } of reference.definitions) {
    for (const node of rootProperty ? [...properties, rootProperty] : properties)
      visit(node, id ? [title] : []);
  }
  // The parsers load only for a project that has rules.
  if (hasRules) faults.push(...(await import('../../rules/index.ts')).ruleFaults(reference));
  const { fileName: file, line } = reference.context;
  return faults.map(({ path, message }) => ({
    file,
    line,
    message: `${reference.title}, prop ${path.join('.')}: ${message}.`,
  }));
}
