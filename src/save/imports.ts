import { importsOf } from '../syntax/imports.ts';
import { endOf, namesIn, Source, startOf } from '../syntax/source.ts';

export function withoutImport(source: Source, local: string): Source {
  const { node, statement } = importsOf(source).find((one) => one.local === local) ?? {};
  if (!node || !statement) return source;
  if (statement.specifiers.length === 1) {
    const rest = /^[ \t]*\r?\n/.exec(source.text.slice(endOf(statement)))?.[0] ?? '';
    return source.replaced(startOf(statement), endOf(statement) + rest.length, '');
  }
  const at = statement.specifiers.indexOf(node);
  const previous = statement.specifiers[at - 1];
  const next = statement.specifiers[at + 1];
  if (next) return source.replaced(startOf(node), startOf(next), '');
  return source.replaced(
    previous?.type === 'ImportSpecifier' ? endOf(previous) : startOf(node),
    endOf(node),
    '',
  );
}

/** The source without the imports that only what a save has replaced made use of. */
export function withoutFreedImports(before: Source, after: Source): Source {
  const usedIn = ({ program }: Source): Set<string> =>
    new Set(
      program.body.flatMap((statement) =>
        statement.type === 'ImportDeclaration' ? [] : [...namesIn(statement)],
      ),
    );
  const was = usedIn(before);
  const is = usedIn(after);
  // JSX may use a default import without naming it.
  const freed = importsOf(after).filter(
    ({ local, node }) => node.type === 'ImportSpecifier' && was.has(local) && !is.has(local),
  );
  return freed.reduce((source, { local }) => withoutImport(source, local), after);
}
