import type { Node, ObjectExpression } from '@babel/types';
import type { ArgSource } from '../channel/save.ts';
import {
  bare,
  endOf,
  freeName,
  memberValue,
  namesIn,
  SaveError,
  startOf,
  type Source,
} from '../syntax/source.ts';
import { metaSyntax, storySyntax } from '../syntax/story.ts';
import { ownValue } from '../values/data.ts';
import { withObjectAt } from './annotations.ts';
import { callsIn } from './calls.ts';
import type { Reach, Root, ValueCode } from './reach.ts';
import { writeEdits, type Writing } from './write-edits.ts';

/** The source with the args of the story of this name edited. */
export function writeArgs(
  given: Source,
  name: string,
  sources: Record<string, ArgSource[]>,
  writing: Writing,
): Source {
  const levelsOf = (arg: string): ArgSource[] => (ownValue(sources, arg) as ArgSource[] | undefined) ?? [];
  return writeEdits(withObjectAt(given, name, ['args']), (source) => rootOf(source, name, levelsOf), writing);
}

function rootOf(source: Source, name: string, levelsOf: (arg: string) => ArgSource[]): Root {
  const { object, factory } = storySyntax(source, name);
  const input = (owner: string): ValueCode => ({ code: `${owner}.input.args`, isPartial: source.isTyped });
  const inherited = (arg: string, level: ArgSource, reach: Reach): ValueCode => {
    if (level === 'meta' && factory)
      return reach.child(input(factory.isExtension ? `${factory.owner}.meta` : factory.owner), arg);
    const meta = level === 'meta' ? metaSyntax(source) : undefined;
    if (meta?.name) return reach.child({ code: `${meta.name}.args`, isPartial: meta.isDeclaredType }, arg);
    // A meta without a name cannot be referred to, so its value is repeated. One with calls has been given a name.
    const args = memberValue(meta?.object, 'args');
    const written = memberValue(args, arg);
    if (args) return written ? reach.whole(written) : reach.child(reach.whole(args), arg);
    throw new SaveError(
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

/** The source in which the meta has a name, if one of these args of it comes from a call. */
export function withNamedMeta(source: Source, args: string[]): Source {
  const statement = source.program.body.find((one) => one.type === 'ExportDefaultDeclaration');
  const { name, object } = metaSyntax(source) ?? {};
  const written = memberValue(object, 'args');
  const isCalled = (arg: string): boolean =>
    callsIn(source, memberValue(written, arg) ?? (written as Node)).length > 0;
  if (!statement || name || !written || !args.some(isCalled)) return source;
  const meta = freeName('meta', namesIn(source.program));
  const { newline, semicolon } = source;
  const code = `const ${meta} = ${source.of(statement.declaration)}${semicolon}${newline}export default ${meta}${semicolon}`;
  return source.replaced(startOf(statement), endOf(statement), code);
}
