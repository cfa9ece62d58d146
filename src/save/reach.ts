import type { Node, ObjectExpression } from '@babel/types';
import type { ArgSource } from '../channel/save.ts';
import type { Printer } from '../reference/code.ts';
import type { Path } from '../reference/values.ts';
import { bare, keyOf, memberValue, Refusal, type Source } from '../syntax/source.ts';
import { metaSyntax, storySyntax, type StorySyntax } from '../syntax/story.ts';

import { itemsOf } from './lists.ts';
import type { ValueTypes } from './value-types.ts';

/** Code for a value whose inside is not written here: a constant, a call, an inherited arg. */
export interface Reached {
  code: string;
  /** Its type has every field as optional, as a story's `args` have. */
  isPartial?: boolean;
}

export const isLiteralList = (node: Node): boolean =>
  node.type === 'ArrayExpression' && node.elements.every((item) => item && item.type !== 'SpreadElement');

function writtenIn(owner: Node | undefined, key: string): Node | undefined {
  const literal = owner && bare(owner);
  return literal?.type === 'ArrayExpression' && isLiteralList(literal)
    ? itemsOf(literal)[Number(key)]
    : memberValue(literal, key);
}

/** Finds code for the values that a story has without writing them out. */
export class Reach {
  readonly #source: Source;
  readonly #printer: Printer;
  readonly #name: string;
  readonly #sources: (arg: string) => ArgSource[];

  constructor(source: Source, printer: Printer, name: string, sources: (arg: string) => ArgSource[]) {
    this.#source = source;
    this.#printer = printer;
    this.#name = name;
    this.#sources = sources;
  }

  whole(node: Node): Reached {
    const code = this.#source.of(node);
    const isPrimary = /^(?:Identifier|(?:Member|Call|Object|Array|TSNonNull)Expression)$/.test(node.type);
    return { code: isPrimary ? code : `(${code})`, isPartial: this.#source.isTyped && /\.args\b/.test(code) };
  }

  child({ code, isPartial }: Reached, key: string): Reached {
    const owner = code.startsWith('{') ? `(${code})` : code;
    const sure = isPartial && !owner.endsWith('!') ? '!' : '';
    return { code: `${owner}${sure}${this.#printer.access(key)}${isPartial ? '!' : ''}`, isPartial };
  }

  /** What an object literal's spreads give a key that it does not write. The path begins at the story's annotations. */
  unwritten(object: ObjectExpression, path: Path): Reached | undefined {
    const [key = '', isArg] = [path.at(-1), path.length === 2];
    if (isArg && this.#sources(key)[0] !== 'story') return this.#inherited(key);
    const { factory } = this.#story();
    const spreads = object.properties.flatMap((member) =>
      member.type === 'SpreadElement' ? [this.whole(member.argument)] : [],
    );
    const parent = isArg && factory?.isExtension ? [this.#input(factory.owner)] : [];
    const [only, ...more] = [...parent, ...spreads];
    if (!only) return undefined;
    const all =
      more.length > 0
        ? {
            code: `{ ${[only, ...more].map(({ code }) => `...${code}`).join(', ')} }`,
            isPartial: [only, ...more].some(({ isPartial }) => isPartial),
          }
        : only;
    return this.child(all, key);
  }

  /** Whether a key that an object literal does not write would still have a value. */
  isGivenElsewhere(object: ObjectExpression, path: Path): boolean {
    if (object.properties.some((member) => keyOf(member) === undefined)) return true;
    const isInherited = (arg: string): boolean => this.#sources(arg).some((level) => level !== 'story');
    return path.length === 2 && (isInherited(path[1] ?? '') || Boolean(this.#story().factory?.isExtension));
  }

  /** The expression at a path into the story's args, if literals lead all the way to it. */
  writtenAt(path: Path): Node | undefined {
    return ['args', ...path].reduce<Node | undefined>(writtenIn, this.#story().object);
  }

  /** A value that the types call optional, and that is there. */
  certain(reached: Reached): Reached {
    return this.#source.isTyped && !reached.code.endsWith('!')
      ? { ...reached, code: `${reached.code}!` }
      : reached;
  }

  /** Code for what the story has at a path into its args. */
  valueAt(path: Path, types: ValueTypes): string {
    const steps = ['args', ...path];
    let node: Node = this.#story().object as Node;
    for (const [index, key] of steps.entries()) {
      const inner = writtenIn(node, key);
      if (inner) {
        node = inner;
        continue;
      }
      const isUnwritten = bare(node).type === 'ObjectExpression';
      const first = isUnwritten ? this.#beyond(node, steps.slice(0, index + 1)) : this.whole(node);
      const known = isUnwritten ? index : index - 1;
      return path
        .slice(known)
        .reduce((reached, next, at) => this.#inside(reached, path.slice(0, known + at), next, types), first)
        .code;
    }
    return this.#source.of(node);
  }

  #inside(owner: Reached, path: Path, key: string, types: ValueTypes): Reached {
    // The compiler would not know which alternative it is.
    if (this.#source.isTyped && /^(?:xor|union)$/.test(types.shapeAt(path)?.kind ?? ''))
      return { code: `(${owner.code} as never)[${this.#printer.text(key)}]` };
    const child = this.child(owner, key);
    return /^\d+$/.test(key) || types.mayBeAbsent([...path, key]) ? this.certain(child) : child;
  }

  #beyond(node: Node, path: Path): Reached {
    const [literal, key = ''] = [bare(node), path.at(-1)];
    const isUnwritten =
      literal.type === 'ObjectExpression' && !literal.properties.some((member) => keyOf(member) === key);
    return (isUnwritten && this.unwritten(literal, path)) || this.child(this.whole(node), key);
  }

  #story(): StorySyntax {
    return storySyntax(this.#source, this.#name);
  }

  #input(owner: string): Reached {
    return { code: `${owner}.input.args`, isPartial: this.#source.isTyped };
  }

  #inherited(arg: string): Reached | undefined {
    const [level] = this.#sources(arg);
    if (!level) return undefined;
    const { factory } = this.#story();
    if (level === 'meta' && factory)
      return this.child(this.#input(factory.isExtension ? `${factory.owner}.meta` : factory.owner), arg);
    const { name, isDeclaredType, object } = (level === 'meta' && metaSyntax(this.#source)) || {};
    if (name) return this.child({ code: `${name}.args`, isPartial: isDeclaredType }, arg);
    // A meta without a name cannot be referred to, so its value is repeated.
    const args = memberValue(object, 'args');
    const written = memberValue(args, arg);
    if (args) return written ? this.whole(written) : this.child(this.whole(args), arg);
    throw new Refusal(
      `${arg} comes from ${level === 'meta' ? 'a meta that is not written here' : 'the project’s preview file'}, so its other fields cannot be kept. Give ${this.#name} its own ${arg} first.`,
    );
  }
}
