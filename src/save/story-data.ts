import type { Node, ObjectExpression } from '@babel/types';
import type { ArgSource } from '../channel/save.ts';
import { bare, endOf, memberValue, SaveError, startOf, type Source } from '../syntax/source.ts';
import { assignedMember, metaSyntax, storySyntax } from '../syntax/story.ts';
import type { Path } from '../values/data.ts';
import { withMember, withObjectAt } from './annotations.ts';
import { writeEdits, type Writing } from './write-edits.ts';

const nodeAt = (source: Source, story: string, path: Path): Node | undefined =>
  path.reduce<Node | undefined>(memberValue, storySyntax(source, story).object);

/** The source with the edits of some parameters made in the story of this name. */
export function writeData(
  given: Source,
  story: string,
  sources: Record<string, ArgSource[]>,
  writing: Writing,
): Source {
  if (assignedMember(given, story, 'parameters'))
    throw new SaveError(`${story}.parameters is assigned after the story, so its data cannot be written.`);
  const { printer } = writing;
  return Object.entries(sources).reduce((before, [name, [level]]) => {
    const path = ['parameters', ...name.split('.')];
    const ready = withObjectAt(before, story, path.slice(0, -1));
    const put = (source: Source, code: string): Source =>
      withMember(
        source,
        bare(nodeAt(source, story, path.slice(0, -1)) as Node) as ObjectExpression,
        printer.key(path.at(-1) ?? ''),
        code,
      );
    const written = nodeAt(ready, story, path);
    const code = written ? ready.of(written) : inheritedCode(before, story, path, level, writing);
    // For a while the value stands under its dotted path, by which the edits and the types know it.
    const edited = writeEdits(
      put(ready, `{ ${printer.key(name)}: ${code} }`),
      (source) => ({ object: nodeAt(source, story, path) as ObjectExpression }),
      { ...writing, edits: writing.edits.filter((edit) => edit.path[0] === name) },
    );
    const wrapper = nodeAt(edited, story, path) as Node;
    return edited.replaced(startOf(wrapper), endOf(wrapper), edited.of(memberValue(wrapper, name) as Node));
  }, given);
}

/** Code for a value that the story has without writing it. */
function inheritedCode(
  source: Source,
  story: string,
  path: Path,
  level: ArgSource | undefined,
  { printer }: Writing,
): string {
  const { factory } = storySyntax(source, story);
  const from = (owner: string, rest: Path): string =>
    rest.reduce(
      (code, key) =>
        `${code}${source.isTyped && code.endsWith('.parameters') ? '!' : ''}${printer.access(key)}`,
      owner,
    );
  if (level === 'story') {
    const known = path.findIndex((_, depth) => !nodeAt(source, story, path.slice(0, depth + 1)));
    const holder = nodeAt(source, story, path.slice(0, known));
    const object = holder && bare(holder);
    if (holder && object?.type !== 'ObjectExpression') return from(source.of(holder), path.slice(known));
    const spreads =
      object?.type === 'ObjectExpression'
        ? object.properties.filter((one) => one.type === 'SpreadElement')
        : [];
    if (spreads.length === 1) return from(source.of(spreads[0]?.argument as Node), path.slice(known));
    if (spreads.length === 0 && factory?.isExtension) return from(`${factory.owner}.input`, path);
  }
  const meta = factory
    ? `${factory.owner}${factory.isExtension ? '.meta' : ''}.input`
    : metaSyntax(source)?.name;
  if (level === 'meta' && meta) return from(meta, path);
  throw new SaveError(
    `Where ${path.slice(1).join('.')} comes from has no name in this file. Give ${story} its own first.`,
  );
}
