import type { Node } from '@babel/types';
import { importsOf } from './imports.ts';
import { bare, declared, descendants, followed, keyOf, memberValue, type Source } from './source.ts';
import { metaSyntax } from './story.ts';

/** A component that a story file names. */
export interface Subject {
  /** As it is written: `Tabs.Root`. */
  expression: string;
  /** Where it is imported from, the path to it in that module, and the clause that imports it. */
  source?: { specifier: string; path: string[]; clause: string };
}

export interface Subjects {
  component?: Subject;
  /** Where `component` is the tag of a custom element. */
  tag?: string;
  subcomponents: Map<string, Subject | undefined>;
  /** Some of them are spread in, or computed. */
  hasMore: boolean;
  /** The file has `subcomponents` somewhere. */
  isListed: boolean;
}

/** The `component` and `subcomponents` of a story file's meta. */
export function subjectsOf(source: Source): Subjects {
  const written = metaSyntax(source)?.object;
  const meta = written && followed(source, written);
  const listed = memberValue(meta, 'subcomponents');
  const isListed = valuesOf(source, 'subcomponents').length > 0;
  return {
    isListed,
    component: subjectOf(source, memberValue(meta, 'component')),
    tag: tagNamedBy(source, memberValue(meta, 'component')),
    ...(listed ? subcomponentsIn(source, listed) : { subcomponents: new Map(), hasMore: isListed }),
  };
}

/** Every component that a story file names in this way: in its meta, in a story, or in an object that those spread. */
export function namedSubjects(source: Source): Subject[] {
  const all = [
    ...valuesOf(source, 'component').map((node) => subjectOf(source, node)),
    ...valuesOf(source, 'subcomponents').flatMap((node) => [
      ...subcomponentsIn(source, node).subcomponents.values(),
    ]),
  ];
  return [...new Map(all.flatMap((subject) => (subject ? [[subject.expression, subject]] : []))).values()];
}

/** The custom elements that a story file names by their tags. */
export const namedElements = (source: Source): string[] => [
  ...new Set(valuesOf(source, 'component').flatMap((node) => tagNamedBy(source, node) ?? [])),
];

function tagNamedBy(source: Source, written: Node | undefined): string | undefined {
  const node = written && followed(source, written);
  return node?.type === 'StringLiteral' && /^[a-z][\w.]*-[\w.-]*$/.test(node.value) ? node.value : undefined;
}

/** Code for the class of a custom element. */
export const elementExpression = (tag: string): string => `customElements.get("${tag}")`;

const valuesOf = (source: Source, key: string): Node[] =>
  descendants(source.program).flatMap((node) =>
    node.type === 'ObjectExpression'
      ? node.properties.flatMap((member) =>
          member.type === 'ObjectProperty' && keyOf(member) === key ? member.value : [],
        )
      : [],
  );

function subcomponentsIn(source: Source, listed: Node): Pick<Subjects, 'subcomponents' | 'hasMore'> {
  const object = followed(source, listed);
  const members = object.type === 'ObjectExpression' ? object.properties : [];
  const entries = members.flatMap((member): [string, Subject | undefined][] => {
    const name = keyOf(member);
    const value = member.type === 'ObjectProperty' ? member.value : undefined;
    return name === undefined ? [] : [[name, subjectOf(source, value)]];
  });
  return {
    subcomponents: new Map(entries),
    hasMore: object.type !== 'ObjectExpression' || entries.length < members.length,
  };
}

/** The names of `Tabs.Root`. Nothing for any other kind of expression. */
export function namesOf(written: Node): string[] | undefined {
  const node = bare(written);
  if (node.type === 'TSInstantiationExpression') return namesOf(node.expression);
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') return [node.name];
  const isMember =
    node.type === 'JSXMemberExpression' || (node.type === 'MemberExpression' && !node.computed);
  const [owner, member] = isMember ? [namesOf(node.object), namesOf(node.property)] : [];
  return owner && member && [...owner, ...member];
}

export function subjectOf(source: Source, node: Node | undefined): Subject | undefined {
  const [local, ...members] = (node && namesOf(node)) ?? [];
  if (!local) return undefined;
  const expression = [local, ...members].join('.');
  const bound = importsOf(source).find((one) => one.local === local);
  if (bound) {
    const path = bound.imported === '*' ? members : [bound.imported, ...members];
    const clause =
      bound.node.type === 'ImportSpecifier' ? `{ ${source.of(bound.node)} }` : source.of(bound.node);
    return { expression, source: { specifier: bound.specifier, path, clause } };
  }
  // `const component = Button`. With a type, it may have other props.
  const { id, init } = (members.length === 0 && declared(source, local)?.declarator) || {};
  const isAlias = init && id && source.of(id) === local && source.of(init) === namesOf(init)?.join('.');
  const target = isAlias ? followed(source, init) : undefined;
  const imported = target && importsOf(source).some((one) => one.local === namesOf(target)?.[0]);
  return imported ? subjectOf(source, target) : { expression };
}
