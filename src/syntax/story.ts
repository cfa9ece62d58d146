import type { AssignmentExpression, CallExpression, Node, ObjectExpression } from '@babel/types';
import { bare, declared, endOf, SaveError, variablesOf, type Source, type VariableSyntax } from './source.ts';

/** Where a story is written. */
export interface StorySyntax extends VariableSyntax {
  /** Its annotations. `meta.story()` has none. */
  object?: ObjectExpression;
  /** The call that makes a story of a factory's, and what that is called on. */
  factory?: { call: CallExpression; owner: string; isExtension: boolean };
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

/** Each top-level `Story.key = …`, and each assignment inside such a key. */
export function assignmentsTo(source: Source, name: string): { key: string; node: AssignmentExpression }[] {
  return source.program.body.flatMap((statement) => {
    const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (node?.type !== 'AssignmentExpression') return [];
    const [owner, key] = source.of(node.left).split(/[.[!]+/);
    return owner === name && key !== undefined ? { key, node } : [];
  });
}

export const assignedMember = (source: Source, name: string, key: string): Node | undefined =>
  assignmentsTo(source, name).findLast((one) => one.key === key)?.node.right;

export function storySyntax(source: Source, name: string): StorySyntax {
  const found = declared(source, name);
  const value = found?.declarator.init && bare(found.declarator.init);
  const isAssignedTo = assignedMember(source, name, 'args') !== undefined;
  if (found && value?.type === 'ObjectExpression' && !isAssignedTo) return { ...found, object: value };
  if (found && value?.type === 'CallExpression' && value.callee.type === 'MemberExpression') {
    const method = source.of(value.callee.property);
    const argument = value.arguments[0] && bare(value.arguments[0]);
    const factory = { call: value, owner: source.of(value.callee.object), isExtension: method === 'extend' };
    if ((method === 'story' || method === 'extend') && (!argument || argument.type === 'ObjectExpression'))
      return { ...found, factory, object: argument };
  }
  throw new SaveError(`${name} is not written as an object, as meta.story({ … }) or as Other.extend({ … }).`);
}

/** The source in which a story that had no annotations has an empty object of them. */
export function withAnnotations(source: Source, name: string): Source {
  const { object, factory } = storySyntax(source, name);
  return object || !factory
    ? source
    : source.replaced(endOf(factory.call) - 1, endOf(factory.call) - 1, '{}');
}

export interface MetaSyntax {
  /** Its annotations, as they are written. */
  object?: Node;
  name?: string;
  isDeclaredType?: boolean;
}

/** Nothing for a file that has neither a default export nor a `preview.meta(…)`. */
export function metaSyntax(source: Source): MetaSyntax | undefined {
  const exported = source.program.body.find((statement) => statement.type === 'ExportDefaultDeclaration');
  const value = exported && bare(exported.declaration);
  if (value && value.type !== 'Identifier') return { object: value };
  const name = value?.name ?? exportedNames(source).get('default');
  if (name) {
    const { id, init } = declared(source, name)?.declarator ?? {};
    const isDeclaredType =
      Boolean(id && 'typeAnnotation' in id && id.typeAnnotation) || init?.type === 'TSAsExpression';
    return { name, isDeclaredType, object: init ?? undefined };
  }
  for (const { declarator } of variablesOf(source)) {
    const call = declarator.init && bare(declarator.init);
    if (
      call?.type === 'CallExpression' &&
      call.callee.type === 'MemberExpression' &&
      source.of(call.callee.property) === 'meta'
    )
      return { object: call.arguments[0] };
  }
  return undefined;
}
