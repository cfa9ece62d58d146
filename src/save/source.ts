import { parse } from '@babel/parser';
import type { Node, Program } from '@babel/types';

/** Why a story cannot be saved, in words for its author. */
export class Refusal extends Error {}

/** A story file's text with its syntax. An edit gives a new one, and leaves every other character as it is. */
export class Source {
  readonly text: string;
  readonly file: string;
  readonly program: Program;

  constructor(text: string, file: string) {
    this.text = text;
    this.file = file;
    const typed = this.isTyped ? (['typescript'] as const) : [];
    const jsx = /\.[cm]?ts$/.test(file) ? [] : (['jsx'] as const);
    this.program = parse(text, {
      sourceType: 'module',
      plugins: [...typed, ...jsx, 'decorators-legacy'],
    }).program;
  }

  get isTyped(): boolean {
    return /\.[cm]?tsx?$/.test(this.file);
  }

  get newline(): string {
    return this.text.includes('\r\n') ? '\r\n' : '\n';
  }

  /** The quote that the file mostly uses outside JSX. */
  get quote(): string {
    return /\bfrom\s*(["'])|:\s*(["'])/.exec(this.text)?.slice(1).find(Boolean) ?? "'";
  }

  of(node: Node): string {
    return this.text.slice(startOf(node), endOf(node));
  }

  replaced(start: number, end: number, text: string): Source {
    return new Source(this.text.slice(0, start) + text + this.text.slice(end), this.file);
  }
}

export const startOf = (node: Node): number => node.start ?? 0;
export const endOf = (node: Node): number => node.end ?? 0;

/** An expression without its `as`, `satisfies` and `!`. */
export function bare(node: Node): Node {
  const isCast = /^TS(?:As|Satisfies|NonNull)Expression$|^TSTypeAssertion$/.test(node.type);
  return isCast ? bare((node as { expression: Node }).expression) : node;
}

/** The name of an object's member, where it is written out. */
export function keyOf(member: Node): string | undefined {
  if (member.type !== 'ObjectProperty' && member.type !== 'ObjectMethod') return undefined;
  const { key, computed } = member;
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}
