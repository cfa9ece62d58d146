import { isCode } from '../../syntax/endings.ts';
import { bare, Source } from '../../syntax/source.ts';
import { metaSyntax } from '../../syntax/story.ts';
import { isFile } from './paths.ts';
import { readText } from './text.ts';

const sources = new Map<string, { text: string; source?: Source }>();
const MOST_KEPT = 50;

/** A story file as it is on disk. Nothing for one with a syntax error. */
export function storySource(file: string): Source | undefined {
  const text = readText(file);
  if (sources.get(file)?.text !== text) {
    if (sources.size >= MOST_KEPT) sources.clear();
    sources.set(file, { text, source: Source.orNothing(text, file) });
  }
  return sources.get(file)?.source;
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
