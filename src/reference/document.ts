import type { ExportDocument, Reference } from './types.ts';

export const FORMAT_VERSION = 1;

/** By code unit, because a locale's order differs between machines. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

export function createDocument(references: Iterable<Reference>): ExportDocument {
  const unique = new Map([...references].map((reference) => [reference.canonical, reference]));
  const sorted = [...unique.values()].toSorted((left, right) => compareText(left.canonical, right.canonical));
  return { formatVersion: FORMAT_VERSION, references: sorted };
}

/** Indented down to the props, each of which is one line: a small file, whose diffs go by prop. */
export function printDocument(document: ExportDocument & { $comment?: string }): string {
  return [...documentPieces(document)].join('');
}

/** The same text, a Reference at a time, so that a large one is never in memory at once. */
export function* documentPieces({ references, ...head }: ExportDocument): Generator<string> {
  yield `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "references": [`;
  for (const [index, reference] of references.entries())
    yield `${index > 0 ? ',' : ''}\n    ${printReference(reference)}`;
  yield references.length > 0 ? '\n  ]\n}\n' : ']\n}\n';
}

function printReference(reference: Reference): string {
  const block = (open: string, lines: string[], close: string, indent: string): string =>
    lines.length === 0
      ? open + close
      : `${open}\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}${close}`;
  const fields = (
    object: object,
    indent: string,
    listKey: string,
    printItem: (item: never) => string,
  ): string => {
    const entries = Object.entries(object).filter(([, value]) => value !== undefined);
    const lines = entries.map(
      ([key, value]) =>
        `"${key}": ${key === listKey ? block('[', value.map(printItem), ']', `${indent}  `) : JSON.stringify(value)}`,
    );
    return block('{', lines, '}', indent);
  };
  const printDefinition = (definition: object): string =>
    fields(definition, ' '.repeat(8), 'properties', (node) => JSON.stringify(node));
  return fields(reference, ' '.repeat(4), 'definitions', printDefinition);
}
