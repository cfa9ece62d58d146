import { digest } from '../extract/project/digest.ts';
import type { Definition, Property, Reference } from '../reference/types.ts';
import { ROUTES } from '../registry/routes.ts';
import { groupBy } from '../values/data.ts';

/** Less than this is not worth a request of its own. */
const LEAST_PACK_BYTES = 2000;

const hashOf = (text: string): string => digest(text, 'hex').slice(0, 16);

const routes = new WeakMap<Reference, string>();

export function routeOf(reference: Reference): string {
  if (!routes.has(reference)) routes.set(reference, ROUTES.published(hashOf(JSON.stringify(reference))));
  return routes.get(reference) as string;
}

/** The parts that References can have alike: each linked type, and each prop. */
function withParts(
  { definitions, ...head }: Reference,
  replace: (part: Definition | Property) => unknown,
): object {
  const replaced = definitions.map((definition) =>
    definition.id === undefined
      ? { ...definition, properties: definition.properties.map(replace) }
      : replace(definition),
  );
  const { examples, context, ...rest } = head;
  return { ...rest, definitions: replaced, examples, context };
}

/**
 * The files of a built site's References, by their routes. The parts that the same References share
 * are one pack, so a page loads each once, and none that it does not show.
 */
export function publishedFiles(references: Reference[]): Map<string, string> {
  const all = new Map(references.map((reference) => [routeOf(reference), reference]));
  const texts = new WeakMap<object, string>();
  const users = new Map<string, Set<number>>();
  for (const [index, reference] of [...all.values()].entries())
    withParts(reference, (part) => {
      const text = texts.get(part) ?? JSON.stringify(part);
      texts.set(part, text);
      users.set(text, (users.get(text) ?? new Set<number>()).add(index));
    });

  const files = new Map<string, string>();
  const links = new Map<string | undefined, object>();
  const shared = [...users].filter(([, some]) => some.size > 1);
  for (const alike of groupBy(shared, ([, some]) => [...some].join()).values()) {
    const parts = alike.map(([text]) => text).toSorted();
    const pack = `[${parts.join()}]`;
    if (pack.length < LEAST_PACK_BYTES) continue;
    const hash = hashOf(pack);
    files.set(ROUTES.published(hash), pack);
    for (const [index, text] of parts.entries()) links.set(text, { $shared: [hash, index] });
  }
  for (const [route, reference] of all)
    files.set(route, JSON.stringify(withParts(reference, (part) => links.get(texts.get(part)) ?? part)));
  return files;
}
