import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { Note } from './run.ts';

/** The snapshots in a folder, each with the story or the component that it names. */
function subjectsIn(folder: string): [file: string, subject: string][] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.snap')) : [];
  return names.toSorted().flatMap((name): [string, string][] => {
    const file = path.join(folder, name);
    const [, subject] =
      /^\uFEFF?# uniform-props snapshot.*\r?\n\w+ (.*)/.exec(readFileSync(file, 'utf8')) ?? [];
    return subject ? [[file, subject]] : [];
  });
}

/** Lists the snapshots that no story has any more, and removes them if the run updates. Nothing where there is none. */
export function settleObsolete(directory: string, notes: Note[]): string | undefined {
  const index = new Map(notes.flatMap((note) => note.index ?? []));
  if (index.size === 0) return undefined;
  const ran = new Set(notes.map(({ story }) => story));
  const used = new Set(notes.flatMap(({ files = [] }) => files));
  // An index that lists no `Story.test()` cannot say which of them are gone.
  const listsTests = [...index.keys()].some((id) => id.includes(':'));
  const stories = subjectsIn(path.join(directory, 'stories')).filter(
    ([file, id]) => !used.has(file) && (ran.has(id) || !index.has(listsTests ? id : id.replace(/:.*/, ''))),
  );

  // Only a whole run shows that no story has a component, unless its file is gone from where the others are.
  const isWhole = [...index].every(([id, isTested]) => !isTested || ran.has(id));
  const all = subjectsIn(path.join(directory, 'components'));
  const hasSource = (canonical: string): boolean => existsSync(canonical.replace(/#.*/, ''));
  const isAtRoot = all.some(([file, canonical]) => used.has(file) && hasSource(canonical));
  const components = all.filter(
    ([file, canonical]) =>
      !used.has(file) &&
      (isWhole || (isAtRoot && !canonical.startsWith('node_modules/') && !hasSource(canonical))),
  );

  const files = [...components, ...stories].map(([file]) => file);
  if (files.length === 0) return undefined;
  const isUpdating = notes.some((note) => note.isUpdating);
  for (const file of isUpdating ? files : []) rmSync(file);
  const count = `${files.length} obsolete ${files.length === 1 ? 'snapshot' : 'snapshots'}`;
  return [
    `uniform-props: ${isUpdating ? `removed ${count}:` : `${count}, which -u removes:`}`,
    ...files,
  ].join('\n  ');
}
