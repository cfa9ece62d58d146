import { defer } from '../../reference/deferred.ts';
import { printDefinitions } from '../../reference/document.ts';
import type { FileResult } from '../draft/components.ts';

/** JSON never holds it unescaped. */
const SEPARATOR = '\0';

type Relocate = (file: string) => string;

const relocated = ({ forwards }: FileResult, relocate: Relocate): FileResult['forwards'] =>
  forwards.map((forward) => ({ ...forward, file: relocate(forward.file) }));

/** Definitions are most of a result. They follow it as an export prints them, so that a warm one only copies them. */
export function encodeResult(result: FileResult, toRelative: Relocate): Buffer {
  const heads = result.components.map((component) => ({
    ...component,
    reference: { ...component.reference, definitions: [] },
  }));
  const outline = JSON.stringify({ ...result, components: heads, forwards: relocated(result, toRelative) });
  const texts = result.components.map(({ reference }) => printDefinitions(reference.definitions));
  return Buffer.from([outline, ...texts].join(SEPARATOR));
}

export function decodeResult(bytes: Buffer, toAbsolute: Relocate): FileResult {
  const [outline = '', ...texts] = bytes.toString().split(SEPARATOR);
  const result = JSON.parse(outline) as FileResult;
  const components = result.components.map((component, index) => ({
    ...component,
    reference: defer({ head: component.reference, definitionsText: texts[index] ?? '' }),
  }));
  return { ...result, components, forwards: relocated(result, toAbsolute) };
}
