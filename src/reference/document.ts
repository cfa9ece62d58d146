import { deferredParts } from './deferred.ts';
import type { Definition, ExportDocument, Property, Reference } from './types.ts';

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
  const deferred = deferredParts(reference);
  const definitions = deferred?.pieces.join('') ?? printDefinitions(reference.definitions);
  return printObject(deferred?.head ?? reference, 4, { definitions });
}

const printedRoots = new WeakMap<Property, string>();

/** Remembered, since a union of thousands of names is one node that many References hold. */
export function printRoot(node: Property): string {
  if (node.type !== '$$enum') return JSON.stringify(node);
  if (!printedRoots.has(node)) printedRoots.set(node, JSON.stringify(node));
  return printedRoots.get(node) as string;
}

/** As they stand in an export. */
export function printDefinitions(definitions: Definition[], print = printRoot): string {
  const printed = definitions.map((definition) => {
    const nodes = definition.properties.map((node) => JSON.stringify(node));
    return printObject(definition, 8, {
      properties: printBlock('[', nodes, ']', 10),
      rootProperty: definition.rootProperty && print(definition.rootProperty),
    });
  });
  return printBlock('[', printed, ']', 6);
}

/** A field a line. Some are already printed. */
function printObject(object: object, indent: number, printed: Record<string, string | undefined>): string {
  const lines = Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `"${key}": ${printed[key] ?? JSON.stringify(value)}`);
  return printBlock('{', lines, '}', indent);
}

function printBlock(open: string, lines: string[], close: string, indent: number): string {
  if (lines.length === 0) return open + close;
  const newLine = `\n${' '.repeat(indent)}`;
  // Not `join`, which would copy the whole text again at each level.
  return `${open}${newLine}  ${lines.reduce((text, line) => `${text},${newLine}  ${line}`)}${newLine}${close}`;
}
