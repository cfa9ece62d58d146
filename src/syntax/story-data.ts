import type { Node } from '@babel/types';
import { literalOf } from './jsx.ts';
import { descendants, followed, keyOf, memberValue, type Source } from './source.ts';
import { StoryParts } from './story-parts.ts';
import { metaSyntax } from './story.ts';

/** Every dotted path that a file names in some `uniformProps: { data }`. */
export function dataPathsIn(source: Source): string[] {
  if (!source.text.includes('uniformProps')) return [];
  return descendants(source.program).flatMap((node) => {
    const isOurs = node.type === 'ObjectProperty' && keyOf(node) === 'uniformProps';
    const list = isOurs && memberValue(followed(source, node.value), 'data');
    const paths = list && literalOf(followed(source, list));
    return Array.isArray(paths) ? paths.map(String) : [];
  });
}

export interface StoryData {
  story: string;
  paths: string[];
  /** All that may give it parameters. The last one wins. */
  parameters: Node[];
}

/** The stories of a file that may have a value for one of its own paths, or the project's. */
export function storyDataOf(source: Source, ofProject: string[] = []): StoryData[] {
  const paths = [...new Set([...ofProject, ...dataPathsIn(source)])];
  if (paths.length === 0) return [];
  const parts = new StoryParts(source);
  const meta = metaSyntax(source)?.object;
  return parts.stories.flatMap((story) => {
    const owners: Node[] = [...(meta ? [meta] : []), { type: 'Identifier', name: story }];
    const parameters = owners.flatMap((owner) => parts.members(owner, 'parameters'));
    const mayHave = (path: string): boolean =>
      parameters.some((one) => {
        const object = followed(source, one);
        const names = object.type === 'ObjectExpression' ? object.properties.map(keyOf) : [undefined];
        return names.some((name) => name === undefined || path.split('.')[0] === name);
      });
    return paths.some(mayHave) ? { story, paths: paths.filter(mayHave), parameters } : [];
  });
}

/** What the Reference of a story's data is known by in its file. */
export const dataName = (story: string): string => `${story} data`;
