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

export function printDocument(document: ExportDocument): string {
  return `${JSON.stringify(document, null, 2)}\n`;
}
