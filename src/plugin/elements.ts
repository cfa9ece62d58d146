import { basename } from 'node:path';
import type { Node } from '@babel/types';
import MagicString, { type SourceMap } from 'magic-string';
import { STORIES_KEY, type SiteTable } from '../channel/elements.ts';
import { storySource } from '../extract/project/story-files.ts';
import { REGISTRY_KEY } from '../registry/index.ts';
import { importsOf } from '../syntax/imports.ts';
import { attributesOf, nameOfAttribute, tagOf, unbraced } from '../syntax/jsx.ts';
import { isType } from '../syntax/outline.ts';
import { sitesOf, type Sites } from '../syntax/sites.ts';
import {
  bare,
  boundNames,
  childrenOf,
  descendants,
  endOf,
  keyOf,
  startOf,
  variablesOf,
  type Source,
} from '../syntax/source.ts';
import { isFunction } from '../syntax/story-parts.ts';
import { metaSyntax } from '../syntax/story.ts';
import { asText, literal } from './attach.ts';
import { elementFile } from './element-runtime.ts';

const FILE = '__uniformPropsFile';
const SELF = '__uniformPropsStories';
const HANDLER = /^(?:on|handle)\p{Lu}/u;

export interface TransformResult {
  code: string;
  /** Made only on request, since most builds write no source maps. */
  map(): SourceMap;
}

/** For each kind of node, the fields in which a name is only read. */
const READS: Partial<Record<Node['type'], string[]>> = {
  ArrayExpression: ['elements'],
  ArrowFunctionExpression: ['body'],
  CallExpression: ['arguments'],
  ConditionalExpression: ['consequent', 'alternate'],
  JSXExpressionContainer: ['expression'],
  JSXSpreadAttribute: ['argument'],
  LogicalExpression: ['left', 'right'],
  MemberExpression: ['object'],
  ObjectProperty: ['value'],
  OptionalMemberExpression: ['object'],
  ReturnStatement: ['argument'],
  SpreadElement: ['argument'],
  VariableDeclarator: ['init'],
};

/**
 * A story file whose elements can be edited: each passes through a function that gives it back as it is,
 * until the preview has an edit for its place. Nothing for a file that has none, or does not parse.
 */
export function withEditableElements(code: string, file: string, name: string): TransformResult | undefined {
  const source = code.includes(FILE) ? undefined : storySource(file, code);
  const found = source && sitesOf(source);
  if (!source || !found?.sites.length) return undefined;
  const { sites, stories, elements, isLeftAlone } = found;
  const indexes = new Map<Node, number>(elements.map((element, index) => [element, index]));
  const holders = holdersOf(found);
  const calls = new Map<Node, string>();
  for (const [element, site] of elements.map((one, index) => [one, index] as const)) {
    calls.set(element, `at(${site}, `);
    for (const one of attributesOf(element))
      for (const [node, path] of one.value ? handlersIn(unbraced(one.value), [nameOfAttribute(one)]) : [])
        calls.set(node, `hear(${site}, ${literal(path.join('.'))}, `);
  }

  const imported = importsOf(source).flatMap((one) =>
    one.imported !== '*' && /^\p{Lu}/u.test(one.local) ? one.local : [],
  );
  const passed = new Set<string>();
  const text = new MagicString(code);
  const visit = (node: Node, parent: Node, isInFunction: boolean): void => {
    if (isType(node) || isLeftAlone(node) || node.type.endsWith('Pattern')) return;
    const isValue =
      node.type === 'Identifier' && isRead(node, parent) && !parent.type.endsWith('MemberExpression');
    if (isValue && imported.includes(node.name)) passed.add(node.name);
    const holdsElements =
      isInFunction && node.type === 'Identifier' && holders.has(node.name) && isRead(node, parent);
    const call = holdsElements ? 'withEdits(' : calls.get(node);
    const isBraced = indexes.has(node) && /^JSX(?:Element|Fragment|Attribute)$/.test(parent.type);
    const key = holdsElements && parent.type === 'ObjectProperty' && parent.shorthand ? `${node.name}:` : '';
    if (call) text.appendLeft(startOf(node), `${isBraced ? '{' : `${key} `}${FILE}().${call}`);
    const isAssigned = (child: Node): boolean => node.type === 'AssignmentExpression' && child === node.left;
    for (const child of childrenOf(node))
      if (!isAssigned(child)) visit(child, node, isInFunction || isFunction(node));
    if (call) text.appendLeft(endOf(node), isBraced ? ')}' : ')');
  };
  visit(source.program, source.program, false);

  const table: SiteTable = { file: name, sites, stories };
  const bound = new Set(boundNames(source));
  const tags = [...new Set([...sites.map(({ tag }) => tag), ...passed])].filter(
    (tag) => bound.has(tag.split('.')[0] ?? '') && !tag.includes('-'),
  );
  const given = [
    literal(STORIES_KEY),
    literal(JSON.stringify(table)),
    `{ ${tags.map((tag) => `${literal(tag)}: () => ${tag}`).join(', ')} }`,
  ];
  // A declaration, which is there before the elements at the top of the file are made.
  text.append(
    `\n;function ${FILE}() { return ${FILE}.own || (${FILE}.own = ${asText(elementFile)}(${given.join(', ')})); }\n`,
  );
  text.append(`${FILE}().stories({ ${Object.keys(stories).join(', ')} });\n`);
  text.append(offeringParts(source, file));
  return {
    code: text.toString(),
    map: () => text.generateMap({ source: file, hires: 'boundary', includeContent: true }),
  };
}

/** Code that gives a meta the `subcomponents` that it does not list. A default export without a name is found by an import. */
function offeringParts(source: Source, file: string): string {
  const { name, object } = metaSyntax(source) ?? {};
  const factory = variablesOf(source).find(
    ({ declarator: { init } }) => object && init && childrenOf(bare(init)).includes(object),
  );
  const meta = name ?? (factory && `${source.of(factory.declarator.id)}.input`);
  const self = `import * as ${SELF} from ${literal(`./${basename(file)}`)};\n`;
  return `${meta ? '' : self}${FILE}().parts(() => ${meta ?? `${SELF}.default`}, ${literal(REGISTRY_KEY)});\n`;
}

const isRead = (node: Node, parent: Node): boolean =>
  (READS[parent.type] ?? []).some((field) => [parent[field as keyof Node] as unknown].flat().includes(node));

/** The callbacks that are written in place. Each is a new function in every render, so a wrapper changes no identity. */
function handlersIn(written: Node, path: string[]): [Node, string[]][] {
  const node = bare(written);
  if (isFunction(node)) return HANDLER.test(path.at(-1) ?? '') ? [[node, path]] : [];
  if (node.type === 'ArrayExpression' && node.elements.every((item) => item?.type !== 'SpreadElement'))
    return node.elements.flatMap((item, index) => (item ? handlersIn(item, [...path, String(index)]) : []));
  return (node.type === 'ObjectExpression' ? node.properties : []).flatMap((member) => {
    const key = keyOf(member);
    return key !== undefined && member.type === 'ObjectProperty'
      ? handlersIn(member.value, [...path, key])
      : [];
  });
}

/** The file's constants that may hold elements. Those are made once, so an edit reaches them where they are read. */
function holdersOf({ parts: { declarations } }: Sites): Set<string> {
  const known = new Map<string, boolean>();
  const showsElements = (name: string): boolean => {
    const value = declarations.get(name);
    if (!value || known.has(name)) return known.get(name) ?? false;
    known.set(name, false);
    known.set(
      name,
      descendants(value).some(
        (node) => tagOf(node) || (node.type === 'Identifier' && showsElements(node.name)),
      ),
    );
    return known.get(name) ?? false;
  };
  const isCode = (node: Node): boolean => isFunction(bare(node)) || node.type.startsWith('Class');
  return new Set(
    [...declarations].flatMap(([name, value]) => (!isCode(value) && showsElements(name) ? name : [])),
  );
}
