import type { Node, ObjectExpression } from '@babel/types';
import { bare, keyOf, memberValue, type Source } from '../syntax/source.ts';
import type { Printer } from '../values/code.ts';
import type { Path } from '../values/data.ts';
import { itemsOf } from './lists.ts';
import type { ValueTypes } from './value-types.ts';

/** Code for a value whose inside is not written here: a constant, a call, an inherited arg. */
export interface ValueCode {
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

/** The object literal that holds a target's values, and what gives it more. */
export interface Root {
  object: ObjectExpression;
  /** What lies under the literal, as a spread would. */
  bases?(reach: Reach): ValueCode[];
  /** For a value that comes from further away. */
  inherited?(key: string, reach: Reach): { value?: ValueCode } | undefined;
  /** Whether a key that is taken out would still have a value. */
  hasFallback?(key: string): boolean;
}

/** Finds code for the values that a target has without writing them out. */
export class Reach {
  readonly root: Root;
  readonly #source: Source;
  readonly #printer: Printer;

  constructor(source: Source, printer: Printer, root: Root) {
    this.root = root;
    this.#source = source;
    this.#printer = printer;
  }

  whole(node: Node): ValueCode {
    const code = this.#source.of(node);
    const isPrimary = /^(?:Identifier|(?:Member|Call|Object|Array|TSNonNull)Expression)$/.test(node.type);
    return { code: isPrimary ? code : `(${code})`, isPartial: this.#source.isTyped && /\.args\b/.test(code) };
  }

  child({ code, isPartial }: ValueCode, key: string): ValueCode {
    const owner = code.startsWith('{') ? `(${code})` : code;
    const sure = isPartial && !owner.endsWith('!') ? '!' : '';
    return { code: `${owner}${sure}${this.#printer.access(key)}${isPartial ? '!' : ''}`, isPartial };
  }

  /** What an object literal's spreads give a key that it does not write. */
  unwritten(object: ObjectExpression, path: Path): ValueCode | undefined {
    const key = path.at(-1) ?? '';
    const root = path.length === 1 ? this.root : undefined;
    const inherited = root?.inherited?.(key, this);
    if (inherited) return inherited.value;
    const spreads = object.properties.flatMap((member) =>
      member.type === 'SpreadElement' ? [this.whole(member.argument)] : [],
    );
    const [only, ...more] = [...(root?.bases?.(this) ?? []), ...spreads];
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
    return path.length === 1 && Boolean(this.root.hasFallback?.(path[0] ?? ''));
  }

  /** The expression at a path, if literals lead all the way to it. */
  writtenAt(path: Path): Node | undefined {
    return path.reduce<Node | undefined>(writtenIn, this.root.object);
  }

  /** A value that the types call optional, and that is there. */
  certain(reached: ValueCode): ValueCode {
    return this.#source.isTyped && !reached.code.endsWith('!')
      ? { ...reached, code: `${reached.code}!` }
      : reached;
  }

  /** Code for the value at a path. */
  valueAt(path: Path, types: ValueTypes): string {
    const count = path.findIndex((_, index) => !this.writtenAt(path.slice(0, index + 1)));
    const node = this.writtenAt(count === -1 ? path : path.slice(0, count)) as Node;
    if (count === -1) return this.#source.of(node);
    const known = count + Number(bare(node).type === 'ObjectExpression');
    const first = known > count ? this.#beyond(node, path.slice(0, known)) : this.whole(node);
    return path
      .slice(known)
      .reduce((reached, next, at) => this.#inside(reached, path.slice(0, known + at), next, types), first)
      .code;
  }

  #inside(owner: ValueCode, path: Path, key: string, types: ValueTypes): ValueCode {
    // The compiler would not know which alternative it is.
    if (this.#source.isTyped && /^(?:xor|union)$/.test(types.shapeAt(path)?.kind ?? ''))
      return { code: `(${owner.code} as never)[${this.#printer.text(key)}]` };
    const child = this.child(owner, key);
    return /^\d+$/.test(key) || types.mayBeAbsent([...path, key]) ? this.certain(child) : child;
  }

  #beyond(node: Node, path: Path): ValueCode {
    const literal = bare(node);
    const key = path.at(-1) ?? '';
    const isUnwritten =
      literal.type === 'ObjectExpression' && !literal.properties.some((member) => keyOf(member) === key);
    return (isUnwritten && this.unwritten(literal, path)) || this.child(this.whole(node), key);
  }
}
