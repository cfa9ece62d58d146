import { tagOf } from './jsx.ts';
import { boundNames, descendants, type Source } from './source.ts';
import { namedSubjects, subjectOf, type Subject } from './subjects.ts';

/** The components that a story file names, then those of its top level that it writes as elements. */
export function shownSubjects(source: Source): Subject[] {
  const bound = new Set(boundNames(source));
  const tags = new Map(
    descendants(source.program).flatMap((node) => {
      const tag = tagOf(node);
      return tag && node.type === 'JSXElement' && bound.has(tag.split('.')[0] ?? '')
        ? [[tag, node.openingElement.name] as const]
        : [];
    }),
  );
  const all = [
    ...namedSubjects(source),
    ...[...tags.values()].flatMap((name) => subjectOf(source, name) ?? []),
  ];
  return [...new Map(all.map((subject) => [subject.expression, subject])).values()];
}
