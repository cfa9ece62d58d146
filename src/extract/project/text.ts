import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';

export function readText(file: string): string {
  // One native call, which counts over thousands of files. UTF-16's mark reads as two lost letters.
  const text = readFileSync(file, 'utf8');
  return /^[\uFEFF\uFFFD]/.test(text) ? decodeText(readFileSync(file)) : text;
}

/** Text as an editor would show it: a byte-order mark picks the encoding, and is dropped. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

export function encodingOf([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

/** Where a file saved in a legacy code page first shows it. */
export function undecodableLine(bytes: Uint8Array): number | undefined {
  if (encodingOf(bytes) !== 'utf-8' || isUtf8(bytes)) return undefined;
  const text = decodeText(bytes);
  return withUnixLines(text.slice(0, text.indexOf('\uFFFD'))).split('\n').length;
}

export function withUnixLines(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** A JSDoc tag's text after its `{type}`. */
export function withoutType(text: string): string {
  if (!text.startsWith('{')) return text;
  let depth = 0;
  for (let index = 0; index < text.length; index += 1) {
    depth += Number(text[index] === '{') - Number(text[index] === '}');
    if (depth === 0) return text.slice(index + 1).trimStart();
  }
  return text;
}
