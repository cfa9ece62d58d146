import type { Node } from '@babel/types';
import { bare, keyOf, Source } from '../save/source.ts';
import { declared, memberValue, metaSyntax } from '../save/story-syntax.ts';

/** A component that a story file names. */
export interface Subject {
  /** As it is written: `Tabs.Root`. */
  expression: string;
  /** Where it is imported from, the path to it in that module, and the clause that imports it. */
  source?: { specifier: string; path: string[]; clause: string };
}

export interface Subjects {
  component?: Subject;
  subcomponents: Map<string, Subject | undefined>;
  /** Some of them are spread in, or computed. */
  hasMore: boolean;
}

/** The `component` and `subcomponents` of a story file's meta. */
export function subjectsOf(text: string, file: string): Subjects {
  const source = new Source(text, file);
  const meta = metaObject(source);
  const listed = memberValue(meta, 'subcomponents');
  const object = listed && bare(listed);
  const members = object?.type === 'ObjectExpression' ? object.properties : [];
  const entries = members.flatMap((member): [string, Subject | undefined][] => {
    const name = keyOf(member);
    return name === undefined
      ? []
      : [[name, subjectOf(source, member.type === 'ObjectProperty' ? member.value : undefined)]];
  });
  return {
    component: subjectOf(source, memberValue(meta, 'component')),
    subcomponents: new Map(entries),
    hasMore: object
      ? object.type !== 'ObjectExpression' || entries.length < members.length
      : /\bsubcomponents\b/.test(text),
  };
}

function metaObject(source: Source): Node | undefined {
  const { name, object } = metaSyntax(source);
  if (object || name) return object ?? declared(source, name ?? '')?.declarator.init ?? undefined;
  const [, made] = /\b([\w$]+)\s*=\s*[\w$]+\s*(?:\.type<[^]*?>\(\)\s*)?\.meta\(/.exec(source.text) ?? [];
  const call = made && declared(source, made)?.declarator.init;
  return call && call.type === 'CallExpression' ? call.arguments[0] : undefined;
}

function subjectOf(source: Source, node: Node | undefined): Subject | undefined {
  const value = node && bare(node);
  const expression =
    value && source.of(value.type === 'TSInstantiationExpression' ? value.expression : value);
  if (!expression || !/^[\w$.]+$/.test(expression)) return undefined;
  const [local, ...members] = expression.split('.');
  for (const statement of source.program.body) {
    const bound =
      statement.type === 'ImportDeclaration' && statement.specifiers.find((one) => one.local.name === local);
    if (!bound) continue;
    const isNamed = bound.type === 'ImportSpecifier';
    const first = isNamed
      ? [source.of(bound.imported)]
      : bound.type === 'ImportDefaultSpecifier'
        ? ['default']
        : [];
    const clause = isNamed ? `{ ${source.of(bound)} }` : source.of(bound);
    return {
      expression,
      source: { specifier: statement.source.value, path: [...first, ...members], clause },
    };
  }
  return { expression };
}
