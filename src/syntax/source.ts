import { createRequire } from 'node:module';
import type * as Babel from '@babel/parser';
import type { Comment, Node, Program, VariableDeclarator, Statement } from '@babel/types';
import { isTyped } from './endings.ts';

/** Why a story cannot be saved, in words for its author. */
export class SaveError extends Error {}

/** Loaded on first use, which an export that the cache answers never comes to. */
let babel: typeof Babel | undefined;

/** A file's text with its syntax. An edit gives a new one, and leaves every other character as it is. */
export class Source {
  readonly text: string;
  readonly file: string;
  readonly program: Program;
  readonly comments: Comment[];

  /** Throws for a syntax error. */
  constructor(text: string, file: string) {
    this.text = text;
    this.file = file;
    babel ??= createRequire(import.meta.url)('@babel/parser') as typeof Babel;
    const jsx = this.isTyped && !file.endsWith('x') ? [] : (['jsx'] as const);
    const { program, comments } = babel.parse(text, {
      sourceType: 'module',
      attachComment: false,
      allowUndeclaredExports: true,
      plugins: [
        this.isTyped ? 'typescript' : 'flow',
        ...jsx,
        'decorators-legacy',
        'decoratorAutoAccessors',
        'deprecatedImportAssert',
      ],
    });
    this.program = program;
    this.comments = comments ?? [];
  }

  /** Nothing for a syntax error, which the bundler or the compiler reports. */
  static orNothing(text: string, file: string): Source | undefined {
    try {
      return new Source(text, file);
    } catch {
      return undefined;
    }
  }

  get isTyped(): boolean {
    return isTyped(this.file);
  }

  get newline(): string {
    return this.text.includes('\r\n') ? '\r\n' : '\n';
  }

  /** What ends the file's first import or variable. */
  get semicolon(): string {
    const example = this.program.body.find(({ type }) =>
      /^(?:Import|Variable|ExportDefault)Declaration$/.test(type),
    );
    return !example || this.of(example).endsWith(';') ? ';' : '';
  }

  /** The quote of the file's first string outside JSX. */
  get quote(): string {
    const inAttribute = new Set<unknown>();
    for (const node of descendants(this.program)) {
      if (node.type === 'JSXAttribute') inAttribute.add(node.value);
      if (node.type === 'StringLiteral' && !inAttribute.has(node)) return this.text.charAt(startOf(node));
    }
    return "'";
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

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === 'string';

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  // Every walk comes through here, and `flat` would take half of its time.
  for (const value of Object.values(node)) {
    if (typeof value !== 'object') continue;
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}

/** A node and all inside it, outermost first. */
export function descendants(root: Node): Node[] {
  const found: Node[] = [];
  for (const waiting = [root]; waiting.length > 0;) {
    const node = waiting.pop() as Node;
    found.push(node);
    for (const child of childrenOf(node).toReversed()) waiting.push(child);
  }
  return found;
}

/** The value that an object literal gives a key for certain. */
export function memberValue(object: Node | undefined, key: string): Node | undefined {
  const literal = object && bare(object);
  if (literal?.type !== 'ObjectExpression') return undefined;
  const last = literal.properties.findLast((member) => (keyOf(member) ?? key) === key);
  return last?.type === 'ObjectProperty' && keyOf(last) === key ? last.value : undefined;
}

export interface VariableSyntax {
  statement: Statement;
  declarator: VariableDeclarator;
}

export function variablesOf({ program }: Source): VariableSyntax[] {
  return program.body.flatMap((statement) => {
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    const declarators = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [];
    return declarators.map((declarator) => ({ statement, declarator }));
  });
}

export const declared = (source: Source, name: string): VariableSyntax | undefined =>
  variablesOf(source).find(({ declarator: { id } }) => id.type === 'Identifier' && id.name === name);

/** What an expression leads to through the file's own variables, without casts. */
export function followed(source: Source, written: Node, seen: Node[] = []): Node {
  const node = bare(written);
  const value =
    node.type === 'Identifier' && !seen.includes(node) && declared(source, node.name)?.declarator.init;
  return value ? followed(source, value, [...seen, node]) : node;
}

/** The names that a file declares or imports at its top level. */
export function boundNames({ program }: Source): string[] {
  return program.body.flatMap((statement) => {
    if (statement.type === 'ImportDeclaration') return statement.specifiers.map(({ local }) => local.name);
    const declaration = 'declaration' in statement ? statement.declaration : statement;
    const named = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
    return named.flatMap((one) => (one && 'id' in one && one.id?.type === 'Identifier' ? one.id.name : []));
  });
}

/** Every name that is declared or used in a node. */
export const namesIn = (root: Node): Set<string> =>
  new Set(
    descendants(root).flatMap((node) =>
      node.type === 'Identifier' || node.type === 'JSXIdentifier' ? node.name : [],
    ),
  );

/** A name that is not taken, and is from now on. */
export function freeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count += 1) name = `${wanted}${count}`;
  taken.add(name);
  return name;
}
