import type * as Sfc from 'vue/compiler-sfc';
import type { Reader } from '../api/reader.ts';
import { toolFor, type Split } from '../checker/single-files.ts';
import { readText } from '../project/text.ts';
import { readVueComponent } from './component.ts';
import { VUE } from './dialect.ts';
import { withPackagedBases } from './packaged-bases.ts';
import { apiOfPropsObject } from './props-object.ts';
import { standInFor } from './stand-in.ts';

function split(file: string): Split {
  const compiler = toolFor<typeof Sfc>(file, 'vue/compiler-sfc');
  const {
    descriptor,
    errors: [error],
  } = compiler.parse(readText(file), {
    filename: file,
    sourceMap: false,
    templateParseOptions: { prefixIdentifiers: false, comments: true },
  });
  const { ending, text } = standInFor(compiler, descriptor);
  const line = error && 'loc' in error ? error.loc?.start.line : undefined;
  return {
    ending,
    ...withPackagedBases(file, text),
    markup: descriptor.template?.content.includes('slot') ? descriptor.template : undefined,
    fault: error && { line, message: `Syntax error: ${error.message.replaceAll(` ${file}`, '')}` },
  };
}

export const VUE_READER: Reader = {
  dialect: VUE,
  split,
  readExport: readVueComponent,
  apiOfPropsObject,
  imported: /\bfrom\s*['"]vue['"]/,
};
