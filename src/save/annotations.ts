import type { Node, ObjectExpression } from '@babel/types';
import { PARAMETER } from '../channel/events.ts';
import type { SavedParameters } from '../channel/save.ts';
import { bare, endOf, keyOf, memberValue, SaveError, Source, startOf } from '../syntax/source.ts';
import { assignedMember, storySyntax, withAnnotations } from '../syntax/story.ts';
import { Printer } from '../values/code.ts';
import type { Path } from '../values/data.ts';
import { appended, rearranged } from './lists.ts';

const objectAt = (source: Source, story: string, path: Path): ObjectExpression =>
  bare(
    path.reduce<Node | undefined>(memberValue, storySyntax(source, story).object) as Node,
  ) as ObjectExpression;

/** The source in which a story has an object literal at a path, which begins with what it had there. */
export function withObjectAt(given: Source, story: string, path: Path): Source {
  const above = path.slice(0, -1);
  const key = path.at(-1);
  if (key === undefined) return withAnnotations(given, story);
  const source = withObjectAt(given, story, above);
  const object = objectAt(source, story, above);
  const value = memberValue(object, key);
  if (value && bare(value).type === 'ObjectExpression') return source;
  if (value) return withMember(source, object, key, `{ ...${source.of(value)} }`);
  if (object.properties.some((member) => keyOf(member) === key))
    throw new SaveError(
      `The ${path.join('.')} of ${story} may be replaced by what follows them. Move them to its end.`,
    );
  const spreads = object.properties.filter((member) => member.type === 'SpreadElement');
  const all = spreads.map((spread) => source.of(spread)).join(', ');
  const owner = /^\.\.\.([\w$.?]+)$/.exec(all)?.[1] ?? `({ ${all} })`;
  return appended(
    source,
    object,
    spreads.length > 0 ? `${key}: { ...${owner}${above.length > 0 ? '?' : ''}.${key} }` : `${key}: {}`,
  );
}

/** `key` is a name or quoted. */
export function withMember(source: Source, object: ObjectExpression, key: string, code: string): Source {
  const name = key.replace(/^['"]|['"]$/g, '');
  const member = memberValue(object, name) && object.properties.findLast((one) => keyOf(one) === name);
  if (member) return source.replaced(startOf(member), endOf(member), `${key}: ${code}`);
  const others = [...object.properties.entries()].flatMap(([at, one]) => (keyOf(one) === name ? [] : at));
  return rearranged(source, object, [...others, `${key}: ${code}`]);
}

/** The source in which a story is bound and varied so. Storybook merges its parameters with the meta's. */
export function writeParameters(
  given: Source,
  story: string,
  { bind = {}, variants }: SavedParameters,
  printer: Printer,
): Source {
  const own = ['parameters', PARAMETER];
  const set = (source: Source, path: Path, key: string, value: unknown): Source => {
    if (assignedMember(source, story, 'parameters'))
      throw new SaveError(
        `${story}.parameters is assigned after the story, so its ${path[2] ?? key} cannot be written.`,
      );
    const ready = withObjectAt(source, story, path);
    return withMember(ready, objectAt(ready, story, path), printer.key(key), printer.value(value));
  };
  const varied = variants ? set(given, own, 'variants', variants) : given;
  if (Object.keys(bind).length === 0) return varied;
  const written = [...own, 'bind'].reduce<Node | undefined>(memberValue, storySyntax(varied, story).object);
  // `bind` has all the pairs that `auto` stood for.
  return written && bare(written).type === 'StringLiteral'
    ? set(varied, own, 'bind', bind)
    : Object.entries(bind).reduce(
        (source, [callback, prop]) => set(source, [...own, 'bind'], callback, prop),
        varied,
      );
}
