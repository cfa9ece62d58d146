import type { Node, ObjectExpression } from '@babel/types';
import type { ArgSource } from '../channel/save.ts';
import { ownValue } from '../reference/values.ts';
import { bare, endOf, keyOf, memberValue, Refusal, startOf, type Source } from '../syntax/source.ts';
import { metaSyntax, storySyntax, withAnnotations } from '../syntax/story.ts';
import { appended } from './lists.ts';
import type { Reach, Reached, Root } from './reach.ts';
import { writeEdits, type Writing } from './write-edits.ts';

/** The source with the args of the story of this name edited. */
export function writeArgs(
  given: Source,
  name: string,
  sources: Record<string, ArgSource[]>,
  writing: Writing,
): Source {
  const levelsOf = (arg: string): ArgSource[] => (ownValue(sources, arg) as ArgSource[] | undefined) ?? [];
  return writeEdits(
    withArgs(withAnnotations(given, name), name),
    (source) => rootOf(source, name, levelsOf),
    writing,
  );
}

function rootOf(source: Source, name: string, levelsOf: (arg: string) => ArgSource[]): Root {
  const { object, factory } = storySyntax(source, name);
  const input = (owner: string): Reached => ({ code: `${owner}.input.args`, isPartial: source.isTyped });
  const inherited = (arg: string, level: ArgSource, reach: Reach): Reached => {
    if (level === 'meta' && factory)
      return reach.child(input(factory.isExtension ? `${factory.owner}.meta` : factory.owner), arg);
    const meta = level === 'meta' ? metaSyntax(source) : undefined;
    if (meta?.name) return reach.child({ code: `${meta.name}.args`, isPartial: meta.isDeclaredType }, arg);
    // A meta without a name cannot be referred to, so its value is repeated.
    const args = memberValue(meta?.object, 'args');
    const written = memberValue(args, arg);
    if (args) return written ? reach.whole(written) : reach.child(reach.whole(args), arg);
    throw new Refusal(
      `${arg} comes from ${level === 'meta' ? 'a meta that is not written here' : 'the project’s preview file'}, so its other fields cannot be kept. Give ${name} its own ${arg} first.`,
    );
  };
  return {
    object: bare(memberValue(object, 'args') as Node) as ObjectExpression,
    bases: () => (factory?.isExtension ? [input(factory.owner)] : []),
    inherited(arg, reach) {
      const [level] = levelsOf(arg);
      return level === 'story' ? undefined : { value: level && inherited(arg, level, reach) };
    },
    hasFallback: (arg) => Boolean(factory?.isExtension) || levelsOf(arg).some((level) => level !== 'story'),
  };
}

/** The source in which a story's `args` are an object literal, which begins with those that it had. */
function withArgs(source: Source, name: string): Source {
  const object = storySyntax(source, name).object as ObjectExpression;
  const args = memberValue(object, 'args');
  if (args && bare(args).type === 'ObjectExpression') return source;
  const isShorthand = object.properties.some(
    (member) => member.type === 'ObjectProperty' && member.shorthand && member.value === args,
  );
  if (args)
    return source.replaced(
      startOf(args),
      endOf(args),
      `${isShorthand ? 'args: ' : ''}{ ...${source.of(args)} }`,
    );
  if (object.properties.some((member) => keyOf(member) === 'args'))
    throw new Refusal(`The args of ${name} may be replaced by what follows them. Move them to its end.`);
  const spreads = object.properties.filter((member) => member.type === 'SpreadElement');
  const all = spreads.map((spread) => source.of(spread)).join(', ');
  const owner = /^\.\.\.([\w$.]+)$/.exec(all)?.[1] ?? `({ ${all} })`;
  return appended(source, object, spreads.length > 0 ? `args: { ...${owner}.args }` : 'args: {}');
}
