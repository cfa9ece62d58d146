import { isPlainObject } from '../values/data.ts';
import { isReference } from './attached.ts';
import { FORMAT_VERSION } from './document.ts';
import { linkedDefinition } from './links.ts';
import type { ReferenceLike } from './types.ts';
import { walkReference } from './walk.ts';

/** The References of a stored export. What it throws reads on from the file's name. */
export function readDocument(text: string): ReferenceLike[] {
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(`is not JSON: ${(error as Error).message}`, { cause: error });
  }
  const { formatVersion, references } = Object(document) as Record<string, unknown>;
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION) {
    throw new RangeError(
      `has formatVersion ${formatVersion}, and this version reads up to ${FORMAT_VERSION}. Update storybook-addon-uniform-props.`,
    );
  }
  if (formatVersion !== FORMAT_VERSION || !Array.isArray(references)) {
    throw new TypeError('is no export of uniform-props: it needs "formatVersion" and "references".');
  }
  for (const [index, reference] of references.entries()) {
    const fault = isReference(reference) ? faultIn(reference) : 'it needs a title and definitions';
    if (fault) throw new TypeError(`is no export of uniform-props: in reference ${index + 1}, ${fault}.`);
  }
  return references as ReferenceLike[];
}

function faultIn(reference: ReferenceLike): string | undefined {
  const isList = (list: unknown): boolean =>
    list === undefined || (Array.isArray(list) && list.every(isPlainObject));
  try {
    walkReference(reference, (node) => {
      const isWellFormed =
        typeof node?.name === 'string' &&
        typeof node.type === 'string' &&
        isList(node.properties) &&
        isList(node.meta);
      if (!isWellFormed) throw new TypeError('a property is malformed');
      const isLink = node.symbolDef && !node.properties?.length && !node.ofProperty;
      if (isLink && !linkedDefinition(reference, node))
        throw new TypeError(`the link "${node.symbolDef?.id}" leads nowhere`);
    });
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
