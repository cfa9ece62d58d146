import type { AST } from 'svelte/compiler';

/** What a `.svelte` file says outside its types. */
export interface SvelteMarkup {
  /** The text of `<!-- @component -->`. */
  comment?: string;
  /** Where the instance's script lies in the stand-in. */
  instance: [start: number, end: number];
  /** In such a file, an export is no prop. */
  hasRunes: boolean;
  /** The snippets that its `<slot>` elements take. */
  slots: string[];
  /** The components that get a variable by a spread, with what is set on each before it and after it. */
  spreads: { component: string; variable: string; before: string[]; after: string[] }[];
  /** The calls of a plain name whose first argument is a text. */
  calls: { callee: string; text: string }[];
  /** The events that `on:click` passes on. */
  forwardedEvents: string[];
}

interface Expression {
  type: string;
  name?: string;
  value?: unknown;
  object?: Expression;
  callee?: Expression;
  arguments?: Expression[];
}

function nodesIn(node: unknown, found: Expression[] = []): Expression[] {
  if (typeof node !== 'object' || node === null) return found;
  if ('type' in node) found.push(node as Expression);
  for (const part of Object.values(node)) nodesIn(part, found);
  return found;
}

export function textOfAttribute(attributes: AST.SlotElement['attributes'], name: string): string | undefined {
  const found = attributes.find((one) => one.type === 'Attribute' && one.name === name);
  const value = found?.type === 'Attribute' ? found.value : undefined;
  return Array.isArray(value) ? value.map((part) => ('data' in part ? part.data : '')).join('') : undefined;
}

function snippetOf({ attributes }: AST.SlotElement): string {
  const name = textOfAttribute(attributes, 'name') ?? 'default';
  return name === 'default' ? 'children' : name;
}

function spreadsOn(element: AST.Component | AST.SvelteComponent): SvelteMarkup['spreads'] {
  const { attributes, name } = element;
  const component = ('expression' in element && (element.expression as Expression).name) || name;
  const namesOf = (some: typeof attributes): string[] =>
    some.flatMap((one) => (one.type === 'Attribute' || one.type === 'BindDirective' ? one.name : []));
  return attributes.flatMap((one, at) => {
    const variable = one.type === 'SpreadAttribute' && (one.expression as Expression).name;
    return variable
      ? {
          component,
          variable,
          before: namesOf(attributes.slice(0, at)),
          after: namesOf(attributes.slice(at)),
        }
      : [];
  });
}

export function markupOf(root: AST.Root, instance: SvelteMarkup['instance']): SvelteMarkup {
  const nodes = nodesIn([root.instance, root.fragment]);
  const all = <Found>(...types: string[]): Found[] =>
    nodes.filter(({ type }) => types.includes(type)) as Found[];
  const calls = all<Expression>('CallExpression');
  const comments = root.fragment.nodes.flatMap((node) => (node.type === 'Comment' ? node.data : []));
  return {
    instance,
    comment: comments.find((one) => /^\s*@component\b/.test(one))?.replace(/^\s*@component\b/, ''),
    hasRunes:
      root.options?.runes ??
      calls.some(({ callee }) =>
        /^\$(?:state|derived|effect|props)$/.test((callee?.object ?? callee)?.name ?? ''),
      ),
    slots: [...new Set(all<AST.SlotElement>('SlotElement').map(snippetOf))],
    spreads: all<AST.Component>('Component', 'SvelteComponent').flatMap(spreadsOn),
    calls: calls.flatMap(({ callee, arguments: [first] = [] }) =>
      callee?.name && typeof first?.value === 'string' ? { callee: callee.name, text: first.value } : [],
    ),
    forwardedEvents: all<AST.OnDirective>('OnDirective').flatMap(({ name, expression }) =>
      expression ? [] : name,
    ),
  };
}
