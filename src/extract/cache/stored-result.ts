import { defer } from '../../reference/deferred.ts';
import { printDefinitions, printRoot } from '../../reference/document.ts';
import type { FileResult } from '../draft/components.ts';
import type { TableStore } from './tables.ts';

/** JSON never holds these unescaped. */
const SEPARATOR = '\0';
const AROUND_HASH = '\u0001';
/** A longer type, such as a union of icons' names, is stored once for all who use it. */
const LONGEST_INLINE = 20_000;

type Relocate = (file: string) => string;

const relocated = ({ forwards }: FileResult, relocate: Relocate): FileResult['forwards'] =>
  forwards.map((forward) => ({ ...forward, file: relocate(forward.file) }));

/** Definitions are most of a result. They follow it as an export prints them, so that a warm one only copies them. */
export function encodeResult(result: FileResult, toRelative: Relocate, tables: TableStore): Buffer {
  const heads = result.components.map((component) => ({
    ...component,
    reference: { ...component.reference, definitions: [] },
  }));
  const outline = JSON.stringify({ ...result, components: heads, forwards: relocated(result, toRelative) });
  const texts = result.components.map(({ reference }) =>
    printDefinitions(reference.definitions, (node) => {
      const text = printRoot(node);
      return text.length > LONGEST_INLINE ? AROUND_HASH + tables.add(text) + AROUND_HASH : text;
    }),
  );
  return Buffer.from([outline, ...texts].join(SEPARATOR));
}

/** Nothing where a part that was stored by itself is gone. */
export function decodeResult(
  bytes: Buffer,
  toAbsolute: Relocate,
  tables: TableStore,
): FileResult | undefined {
  const [outline = '', ...texts] = bytes.toString().split(SEPARATOR);
  const pieces = texts.map((text) =>
    text.split(AROUND_HASH).map((piece, index) => (index % 2 === 0 ? piece : tables.get(piece))),
  );
  if (pieces.flat().includes(undefined)) return undefined;
  const result = JSON.parse(outline) as FileResult;
  const components = result.components.map((component, index) => ({
    ...component,
    reference: defer({ head: component.reference, pieces: pieces[index] as string[] }),
  }));
  return { ...result, components, forwards: relocated(result, toAbsolute) };
}
