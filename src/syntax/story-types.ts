import type { Node } from '@babel/types';
import { groupBy } from '../values/data.ts';
import { importsOf } from './imports.ts';
import { declared, endOf, memberValue, Source, startOf } from './source.ts';
import { accessOf, isFunction, StoryParts } from './story-parts.ts';
import { metaSyntax } from './story.ts';
import { subjectsOf } from './subjects.ts';

/** A type that a story file gives its args, by its place in the text. */
export interface ArgsType {
  start: number;
  end: number;
  /** The args are its field of this name. */
  field?: string;
}

/** The stories that have the same types. A later type goes before an earlier one. */
export interface TypedStories {
  stories: [string, ...string[]];
  types: ArgsType[];
}

const ANNOTATION = /Meta|Story/;
const OF_COMPONENT = /^(?:React\.)?ComponentProps\w*<\s*typeof\s+([\w$.]+)\s*>$|^typeof\s+([\w$.]+)$/;
const MOST_HOPS = 8;

const spotOf = (node: Node, field?: string): ArgsType => ({ start: startOf(node), end: endOf(node), field });
const annotationOf = (node: Node | undefined): Node | undefined =>
  (node as { typeAnnotation?: { typeAnnotation?: Node } } | undefined)?.typeAnnotation?.typeAnnotation;

/** What the stories of a file say of their args, beyond naming their component. */
export function typedStoriesOf(source: Source): TypedStories[] {
  if (!source.isTyped) return [];
  const parts = new StoryParts(source);
  const meta = metaSyntax(source);
  const { component } = subjectsOf(source);
  const written = memberValue(meta?.object, 'component');
  const aliases = new Map(
    source.program.body.flatMap((statement) => {
      const node = ('declaration' in statement && statement.declaration) || statement;
      return node.type === 'TSTypeAliasDeclaration' && !node.typeParameters
        ? [[node.id.name, node.typeAnnotation as Node] as const]
        : [];
    }),
  );
  const resolved = (type: Node, hops = 0): Node =>
    hops < MOST_HOPS && aliases.has(source.of(type))
      ? resolved(aliases.get(source.of(type)) as Node, hops + 1)
      : type;
  const imports = new Map(importsOf(source).map((one) => [one.local, one]));
  /** A type's name where it is declared, and whether that is in Storybook. */
  const originOf = (type: Node): { name: string; isStorybooks: boolean } => {
    const [first = '', member] = type.type === 'TSTypeReference' ? source.of(type.typeName).split('.') : [];
    const { imported, specifier = '' } = imports.get(first) ?? {};
    return { name: member ?? imported ?? first, isStorybooks: /^[^.]*storybook/.test(specifier) };
  };
  const firstArgument = (type: Node): Node | undefined =>
    type.type === 'TSTypeReference' ? type.typeParameters?.params[0] : undefined;

  /** A type of args. */
  const ofArgs = (given: Node | undefined): ArgsType[] => {
    const type = given && resolved(given);
    if (!given || !type || /^(?:any|unknown|object|\{\s*\})$/.test(source.of(type))) return [];
    const { name, isStorybooks } = originOf(type);
    if (isStorybooks && /Meta$|Story|^(?:Strict)?Args$/.test(name)) return ofArgs(firstArgument(type));
    // A class is named as a type too.
    const named = OF_COMPONENT.exec(source.of(type))?.slice(1).find(Boolean) ?? source.of(type);
    const isKnown = [component?.expression, written && source.of(written), meta?.name].includes(named);
    return isKnown ? [] : [spotOf(given)];
  };
  /** The type of a meta or a story. */
  const ofAnnotation = (given: Node | undefined): ArgsType[] => {
    const type = given && resolved(given);
    if (type?.type === 'TSIntersectionType') return type.types.flatMap(ofAnnotation);
    return type && ANNOTATION.test(originOf(type).name) ? ofArgs(firstArgument(type)) : [];
  };
  const ofFunction = (render: Node | undefined): ArgsType[] => {
    const [first] = render && isFunction(render) ? (render as { params: Node[] }).params : [];
    return ofArgs(annotationOf(first?.type === 'AssignmentPattern' ? first.left : first));
  };
  /** A meta or a story, and what it is made from. */
  const ofValue = (node: Node | undefined, hops = 0): ArgsType[] => {
    if (!node || hops > MOST_HOPS) return [];
    if (node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression')
      return [...ofValue(node.expression, hops + 1), ...ofAnnotation(node.typeAnnotation)];
    if (node.type === 'Identifier') {
      const { id, init } = declared(source, node.name)?.declarator ?? {};
      return [...ofValue(init ?? undefined, hops + 1), ...ofAnnotation(annotationOf(id))];
    }
    const [owner, method] = (node.type === 'CallExpression' && accessOf(node.callee)) || [];
    if (node.type !== 'CallExpression' || !/^(?:bind|extend|story|meta|type)$/.test(method ?? '')) return [];
    const [given] = node.typeParameters?.params ?? [];
    return [
      ...ofValue(owner, hops + 1),
      ...(given ? (method === 'type' ? [spotOf(given, 'args')] : ofArgs(given)) : []),
    ];
  };

  const exported = source.program.body.find((statement) => statement.type === 'ExportDefaultDeclaration');
  const ofMeta = ofValue(meta?.name ? { type: 'Identifier', name: meta.name } : exported?.declaration);
  const typed = parts.stories.map((story) => {
    const render = parts.renderOf(story);
    // A component of the file's own has a Reference by itself.
    const isComponent = written !== undefined && render === parts.declarations.get(source.of(written));
    const all = [
      ...ofMeta,
      ...ofValue({ type: 'Identifier', name: story }),
      ...(isComponent ? [] : ofFunction(render)),
    ];
    const textOf = ({ start, end }: ArgsType): string => source.text.slice(start, end);
    const types = all.filter((one, at) => !all.slice(at + 1).some((later) => textOf(later) === textOf(one)));
    return { story, types, key: types.map(textOf).join('\n') };
  });
  return [
    ...groupBy(
      typed.filter(({ types }) => types.length > 0),
      ({ key }) => key,
    ).values(),
  ].map((same) => ({
    stories: same.map(({ story }) => story) as TypedStories['stories'],
    types: same[0]?.types ?? [],
  }));
}
