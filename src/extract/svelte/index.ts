import { plainDialect } from '../api/plain-dialect.ts';
import type { Reader } from '../api/reader.ts';
import { readSvelteComponent } from './component.ts';
import { splitSvelte } from './stand-in.ts';

export const SVELTE_READER: Reader = {
  dialect: {
    ...plainDialect(/\/node_modules\/svelte\/(?!node_modules\/)/, /^(?:ClassValue|Attachment)$/),
    takesNull: /^ClassValue$/,
    tidy: (signature) => signature.replace(/^Snippet<\[\]>$/, 'Snippet'),
    wholesale: /Attributes$/,
    attributesFile: /\/svelte\/elements\.d\.ts$/,
    alwaysListed: ['children'],
  },
  split: splitSvelte,
  readExport: readSvelteComponent,
};
