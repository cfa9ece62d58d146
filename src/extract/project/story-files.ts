import { isCode } from '../../syntax/endings.ts';
import { bare, Source } from '../../syntax/source.ts';
import { metaSyntax } from '../../syntax/story.ts';
import { isFile } from './paths.ts';
import { readText } from './text.ts';

/** Several steps of a build read each file, and no tree needs to outlive them. */
const sources = new Map<string, WeakRef<Source>>();

/** A story file, as it is on disk unless its text is given. Nothing for one with a syntax error. */
export function storySource(file: string, text: string = readText(file)): Source | undefined {
  const known = sources.get(file)?.deref();
  if (known?.text === text) return known;
  const source = Source.orNothing(text, file);
  if (source) sources.set(file, new WeakRef(source));
  return source;
}

/** A file that is called `story.tsx` and no more may as well hold a component of that name. */
export function isStoryFile(file: string): boolean {
  const [, before] = (isCode(file) && /(^|[./])(?:stories|story)\.\w+$/.exec(file)) || [];
  if (before === undefined || before === '.') return before === '.';
  const source = isFile(file) ? storySource(file) : undefined;
  const meta = source && metaSyntax(source);
  return (
    meta?.name === 'meta' || (meta?.object !== undefined && bare(meta.object).type === 'ObjectExpression')
  );
}
