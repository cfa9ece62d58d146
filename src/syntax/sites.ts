import type { JSXElement, Node } from '@babel/types';
import type { Site, SiteTable, SiteUse } from '../channel/elements.ts';
import { importsOf } from './imports.ts';
import {
  attributesOf,
  labelOf,
  literalOf,
  nameOfAttribute,
  oneLine,
  passedChildren,
  spreadsOf,
  tagOf,
  textChildren,
  textOf,
  unbraced,
} from './jsx.ts';
import { declaredIn, outlineOf, type Shown } from './outline.ts';
import { marksOf } from './site-marks.ts';
import { bare, descendants, startOf, type Source } from './source.ts';
import { isFunction, StoryParts } from './story-parts.ts';
import { namesOf } from './subjects.ts';

const LONGEST_CODE = 60;
/** An element without a text is known by such a prop. */
const NAMING = /^(?:label|title|heading|aria-label|name|placeholder|alt)$/;

/** A compiler's plugin reads what is written inside these. */
const MACRO = /(?:^|[./])macro$|^fbte{0,2}$/;

export interface Sites extends Omit<SiteTable, 'file'> {
  /** The syntax of each site. */
  elements: JSXElement[];
  parts: StoryParts;
  isLeftAlone(node: Node): boolean;
}

/** Every element of a component that a file's stories show. */
export function sitesOf(source: Source): Sites {
  const parts = new StoryParts(source);
  const macros = importsOf(source).flatMap(({ specifier, local }) => (MACRO.test(specifier) ? local : []));
  const isLeftAlone = (node: Node): boolean => {
    const used =
      node.type === 'JSXElement' ? node.openingElement.name : node.type === 'CallExpression' && node.callee;
    return macros.length > 0 && used !== false && macros.includes(namesOf(used)?.[0] ?? '');
  };
  const outline = (roots: Node[], getsArgs = false): Shown[] =>
    outlineOf(parts, roots, { getsArgs, isLeftAlone });
  const stories = parts.stories.map((name) => ({
    name,
    rendered: outline([parts.renderOf(name) ?? []].flat(), true),
    inArgs: outline(parts.argsOf(name)),
  }));
  const users = new Map<JSXElement, Set<string>>();
  for (const { name, rendered, inArgs } of stories)
    for (const { element } of [...rendered, ...inArgs])
      users.set(element, (users.get(element) ?? new Set<string>()).add(name));
  const elements = [...users.keys()].toSorted((left, right) => startOf(left) - startOf(right));
  const indexes = new Map<Node, number>(elements.map((element, index) => [element, index]));
  const uses = (shown: Shown[]): SiteUse[] =>
    shown.flatMap(({ element, depth, takesArgs }): SiteUse[] => {
      const site = indexes.get(element);
      return site === undefined ? [] : [takesArgs ? [site, depth, true] : [site, depth]];
    });
  const outermost = new Set(
    stories.flatMap(({ inArgs }) => inArgs.flatMap(({ element, depth }) => (depth ? [] : element))),
  );
  const marks = marksOf(source, indexes);
  const own = new Set(declaredIn(source.program));
  const sites = elements.map((element): Site => ({
    ...describe(source, element),
    ...forCopying(parts, source, element, own),
    marks: marks.get(element) as Site['marks'],
    ...(users.get(element)?.size !== 1 && { isShared: true }),
    ...(outermost.has(element) && { inside: uses(outline([element]).slice(1)) }),
  }));
  const rendered = Object.fromEntries(
    stories.map((story) => [
      story.name,
      uses([...story.rendered, ...story.inArgs.filter(({ isInFunction }) => isInFunction)]),
    ]),
  );
  return { sites, stories: rendered, elements, parts, isLeftAlone };
}

const shortened = (text: string): string =>
  text.length > LONGEST_CODE ? `${text.slice(0, LONGEST_CODE)}…` : text;

/** What Copy JSX has to know. `own` has the names that the file declares, which a copy cannot use. */
function forCopying(
  { declarations }: StoryParts,
  source: Source,
  element: JSXElement,
  own: Set<string>,
): Pick<Site, 'sources' | 'isHelper'> {
  const standsAlone = (code: Node): boolean => {
    const nodes = descendants(code);
    const inner = declaredIn(code);
    const keys = nodes.map(
      (node) =>
        ('computed' in node && node.computed) ||
        ('property' in node ? node.property : node.type === 'ObjectProperty' && !node.shorthand && node.key),
    );
    const isOwn = (node: Node): boolean =>
      node.type === 'Identifier' && own.has(node.name) && !inner.includes(node.name) && !keys.includes(node);
    return !nodes.some((node) => node.type.startsWith('JSX') || isOwn(node));
  };
  const sources = attributesOf(element).flatMap((attribute) => {
    const value = attribute.value && unbraced(attribute.value);
    const isWanted = value && literalOf(value) === undefined && standsAlone(value);
    const margin = new RegExp(`\\r?\\n[ \\t]{0,${attribute.loc?.start.column ?? 0}}`, 'g');
    return isWanted ? [[nameOfAttribute(attribute), source.of(value).replace(margin, '\n')]] : [];
  });
  const [name = ''] = tagOf(element)?.split('.') ?? [];
  const declared = declarations.get(name);
  const isHelper = own.has(name) && (!declared || isFunction(bare(declared)));
  return {
    ...(sources.length > 0 && { sources: Object.fromEntries(sources) }),
    ...(isHelper && { isHelper }),
  };
}

function describe(source: Source, element: JSXElement): Omit<Site, 'marks'> {
  const children = passedChildren(element);
  const texts = [...textChildren(element)];
  const [only] = children.length === 1 && texts.length === 0 ? children : [];
  const written = new Map(
    attributesOf(element).map((one) => [nameOfAttribute(one), one.value && unbraced(one.value)]),
  );
  for (const name of ['key', 'ref', ...(children.length > 0 ? ['children'] : [])]) written.delete(name);
  const isValue = only?.type === 'JSXExpressionContainer';
  if (isValue) written.set('children', only.expression);
  const props = [...written].map(([name, node]) => ({ name, node, value: node ? literalOf(node) : true }));
  const codeOf = (node: Node): string =>
    isFunction(bare(node)) || node.type.startsWith('JSX') ? '' : shortened(oneLine(source, node));
  const spread = spreadsOf(element).map((node) => `...${shortened(oneLine(source, node))}`);
  return {
    tag: tagOf(element) ?? '',
    label: shortened(
      labelOf(element) ||
        String(props.find(({ name, value }) => NAMING.test(name) && typeof value === 'string')?.value ?? ''),
    ),
    literals: Object.fromEntries([
      ...props.flatMap(({ name, value }) => (value === undefined ? [] : [[name, value]])),
      ...texts.map(([name, { child }]) => [name, textOf(child)]),
    ]),
    expressions: Object.fromEntries(
      props.flatMap(({ name, node, value }) => (node && value === undefined ? [[name, codeOf(node)]] : [])),
    ),
    ...(spread.length > 0 && { spread: spread.join(', ') }),
    ...(children.length > 0 &&
      !isValue && {
        texts: Object.fromEntries(
          texts.map(([name, { index }]) => [name, children.length > 1 ? index : null]),
        ),
      }),
  };
}
