import type { ArrayExpression, Node, ObjectExpression } from '@babel/types';
import type { ArgSource, SavedPatch, SaveRequest } from '../channel/save.ts';
import { ownValue, type Path } from '../reference/values.ts';
import { Printer } from './code.ts';
import { inserted, itemsOf, removed } from './lists.ts';
import { isLiteralList, Reach, type Reached } from './reach.ts';
import { bare, endOf, keyOf, Refusal, startOf, type Source } from './source.ts';
import { memberValue, storySyntax, withAnnotations } from './story-syntax.ts';

/** The source with a story's args patched. Only what lies on a patch's path is written. */
export function editStory(
  given: Source,
  name: string,
  { patches, sources }: Pick<SaveRequest, 'patches' | 'sources'>,
): Source {
  const original = patches.length > 0 ? withArgs(withAnnotations(given, name), name) : given;
  const sourcesOf = (arg: string): ArgSource[] => (ownValue(sources, arg) as ArgSource[] | undefined) ?? [];
  const printer: Printer = new Printer(original, (path) =>
    new Reach(original, printer, name, sourcesOf).valueAt(path),
  );
  return patches.reduce(
    (source, patch) => new Edit(source, printer, new Reach(source, printer, name, sourcesOf), patch).in(name),
    original,
  );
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
  return inserted(
    source,
    object,
    object.properties.length,
    spreads.length > 0 ? `args: { ...${owner}.args }` : 'args: {}',
  );
}

/** One patch, followed down through the literals that it leads into. */
class Edit {
  readonly #source: Source;
  readonly #printer: Printer;
  readonly #reach: Reach;
  readonly #patch: SavedPatch;
  /** From the story's annotations. */
  readonly #path: Path;

  constructor(source: Source, printer: Printer, reach: Reach, patch: SavedPatch) {
    this.#source = source;
    this.#printer = printer;
    this.#reach = reach;
    this.#patch = patch;
    this.#path = ['args', ...patch.path];
  }

  in(name: string): Source {
    return this.#inObject(storySyntax(this.#source, name).object as ObjectExpression, 0);
  }

  /** `node` is the value that the first `depth` keys lead to. `prefix` completes a shorthand property. */
  #at(node: Node, depth: number, prefix = ''): Source {
    const [literal, isEnd] = [bare(node), depth === this.#path.length];
    if (literal.type === 'ObjectExpression' && !isEnd) return this.#inObject(literal, depth);
    if (literal.type === 'ArrayExpression' && isLiteralList(literal)) {
      if (isEnd && 'splice' in this.#patch) return this.#spliced(literal, this.#patch.splice);
      const item = isEnd ? undefined : itemsOf(literal)[Number(this.#path[depth])];
      if (item) return this.#at(item, depth + 1);
    }
    return this.#source.replaced(
      startOf(node),
      endOf(node),
      prefix + this.#override(() => this.#reach.whole(node), depth),
    );
  }

  #inObject(object: ObjectExpression, depth: number): Source {
    const [path, members] = [this.#path.slice(0, depth + 1), object.properties];
    const key = path.at(-1) ?? '';
    const index = members.findLastIndex((member) => keyOf(member) === key);
    const member = members[index];
    const isSet = depth + 1 === this.#path.length && !('splice' in this.#patch);
    const isUnset = isSet && ownValue(this.#patch, 'value') === undefined;
    if (isUnset && !this.#reach.isGivenElsewhere(object, path))
      return member ? removed(this.#source, object, index) : this.#source;
    const written = (): string =>
      `${this.#printer.key(key)}: ${this.#override(() => this.#reach.unwritten(object, path), depth + 1)}`;
    if (!member) return inserted(this.#source, object, members.length, written());
    if (members.slice(index + 1).some((later) => keyOf(later) === undefined)) {
      if (!isSet)
        throw new Refusal(
          `${path.slice(1).join('.')} may be replaced by the spread that follows it. Move it after that.`,
        );
      return removed(inserted(this.#source, object, members.length, written()), object, index);
    }
    if (member.type !== 'ObjectProperty')
      return this.#source.replaced(startOf(member), endOf(member), written());
    return this.#at(member.value, depth + 1, member.shorthand ? `${key}: ` : '');
  }

  #spliced(
    list: ArrayExpression,
    { start, remove, items }: { start: number; remove: number; items: unknown[] },
  ): Source {
    if (start + remove > list.elements.length)
      throw new Refusal('The file has changed since the story was loaded.');
    let source = this.#source;
    const current = (): ArrayExpression => findAt(source.program, startOf(list)) as ArrayExpression;
    for (const item of items.toReversed())
      source = inserted(source, current(), start + remove, this.#printer.value(item));
    for (let index = start + remove - 1; index >= start; index -= 1)
      source = removed(source, current(), index);
    return source;
  }

  /** Code for a value with the patch made inside it, which leaves that value as it is. */
  #override(reached: () => Reached | undefined, depth: number): string {
    const [patch, key] = [this.#patch, this.#path[depth]];
    if (key === undefined && !('splice' in patch)) return this.#printer.value(ownValue(patch, 'value'));
    const base = reached();
    if (!base)
      throw new Refusal(
        `Where ${this.#path.slice(1, depth).join('.')} comes from cannot be found in this file.`,
      );
    if (key === undefined && 'splice' in patch) {
      const { start, remove, items } = patch.splice;
      const head = start > 0 ? [`...${base.code}.slice(0, ${start})`] : [];
      return `[${[...head, ...items.map((item) => this.#printer.value(item)), `...${base.code}.slice(${start + remove})`].join(', ')}]`;
    }
    if (patch.lists.includes(depth - 1)) {
      const inner = this.#override(() => ({ code: `item${depth}` }), depth + 1);
      return `${base.code}.map((item${depth}, index) => (index === ${Number(key)} ? ${inner} : item${depth}))`;
    }
    const inner = this.#override(() => this.#reach.child(base, key ?? ''), depth + 1);
    return `{ ...${base.code}, ${this.#printer.key(key ?? '')}: ${inner} }`;
  }
}

function findAt(root: unknown, start: number): Node | undefined {
  for (const child of Object.values(Object(root)).flat() as Node[]) {
    if (typeof child?.type !== 'string' || startOf(child) > start || endOf(child) <= start) continue;
    const found = child.type === 'ArrayExpression' && startOf(child) === start ? child : findAt(child, start);
    if (found) return found;
  }
  return undefined;
}
