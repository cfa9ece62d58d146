// In the panel's bundle, the build leads the imports of four libraries here.
import type * as Regexpp from '@eslint-community/regexpp';
import type * as Jmespath from '@jmespath-community/jmespath';
import type Jsep from 'jsep';
import { loaded, loadLibrary, type Library } from './libraries.ts';

function libraryOf<Exports>(name: Library): Exports {
  if (!loaded[name]) throw new Error(`the panel could not load ${name}`);
  return loaded[name] as Exports;
}

export default (text: string): Jsep.Expression => libraryOf<{ default: typeof Jsep }>('jsep').default(text);

export const compile: typeof Jmespath.compile = (text) =>
  libraryOf<typeof Jmespath>('jmespath').compile(text);

export const TreeInterpreter: Pick<typeof Jmespath.TreeInterpreter, 'search'> = {
  search: (tree, data) => libraryOf<typeof Jmespath>('jmespath').TreeInterpreter.search(tree, data),
};

export const parseRegExpLiteral: typeof Regexpp.parseRegExpLiteral = (pattern) =>
  libraryOf<typeof Regexpp>('regexpp').parseRegExpLiteral(pattern);

export const loadMarkdown = async (): Promise<object | undefined> => (
  await loadLibrary('markdown-to-jsx'),
  loaded['markdown-to-jsx']
);
