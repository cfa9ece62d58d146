import type { CallExpression, Node, ObjectExpression, Statement, VariableDeclarator } from '@babel/types';
import { bare, endOf, keyOf, Refusal, type Source } from './source.ts';

export interface Declared {
  statement: Statement;
  declarator: VariableDeclarator;
}

/** Where a story is written. */
export interface StorySyntax extends Declared {
  /** Its annotations. `meta.story()` has none. */
  object?: ObjectExpression;
  /** The call that makes a story of a factory's, and what that is called on. */
  factory?: { call: CallExpression; owner: string; isExtension: boolean };
}

export function declared({ program }: Source, name: string): Declared | undefined {
  for (const statement of program.body) {
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    const declarators = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [];
    const declarator = declarators.find(({ id }) => id.type === 'Identifier' && id.name === name);
    if (declarator) return { statement, declarator };
  }
  return undefined;
}

/** The local name of each named export. */
export function exportedNames({ program }: Source): Map<string, string> {
  const names = program.body.flatMap((statement): [string, string][] => {
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) return [];
    const { declaration, specifiers } = statement;
    const ids =
      declaration?.type === 'VariableDeclaration'
        ? declaration.declarations.map(({ id }) => id)
        : [(declaration as { id?: Node } | null)?.id];
    return [
      ...ids.flatMap((id): [string, string][] => (id?.type === 'Identifier' ? [[id.name, id.name]] : [])),
      ...specifiers.flatMap((one): [string, string][] =>
        one.type === 'ExportSpecifier' && one.exported.type === 'Identifier'
          ? [[one.exported.name, one.local.name]]
          : [],
      ),
    ];
  });
  return new Map(names);
}

export function storySyntax(source: Source, name: string): StorySyntax {
  const found = declared(source, name);
  const value = found?.declarator.init && bare(found.declarator.init);
  const isAssignedTo = new RegExp(`^${name.replaceAll('$', '\\$')}\\.args\\b`, 'm').test(source.text);
  if (found && value?.type === 'ObjectExpression' && !isAssignedTo) return { ...found, object: value };
  if (found && value?.type === 'CallExpression' && value.callee.type === 'MemberExpression') {
    const [method, argument] = [
      source.of(value.callee.property),
      value.arguments[0] && bare(value.arguments[0]),
    ];
    const factory = { call: value, owner: source.of(value.callee.object), isExtension: method === 'extend' };
    if ((method === 'story' || method === 'extend') && (!argument || argument.type === 'ObjectExpression'))
      return { ...found, factory, object: argument };
  }
  throw new Refusal(`${name} is not written as an object, as meta.story({ … }) or as Other.extend({ … }).`);
}

/** The source in which a story that had no annotations has an empty object of them. */
export function withAnnotations(source: Source, name: string): Source {
  const { object, factory } = storySyntax(source, name);
  return object || !factory
    ? source
    : source.replaced(endOf(factory.call) - 1, endOf(factory.call) - 1, '{}');
}

/** The meta's name, and whether its type is declared; or its object, where it has no name. */
export function metaSyntax(source: Source): { name?: string; isDeclaredType?: boolean; object?: Node } {
  const exported = source.program.body.find((statement) => statement.type === 'ExportDefaultDeclaration');
  const value = exported && bare(exported.declaration);
  if (value?.type !== 'Identifier') return { object: value };
  const { id, init } = declared(source, value.name)?.declarator ?? {};
  const isDeclaredType =
    Boolean(id && 'typeAnnotation' in id && id.typeAnnotation) || init?.type === 'TSAsExpression';
  return { name: value.name, isDeclaredType };
}

/** The value that an object literal gives a key for certain. */
export function memberValue(object: Node | undefined, key: string): Node | undefined {
  const literal = object && bare(object);
  if (literal?.type !== 'ObjectExpression') return undefined;
  const last = literal.properties.findLast((member) => (keyOf(member) ?? key) === key);
  return last?.type === 'ObjectProperty' && keyOf(last) === key ? last.value : undefined;
}
