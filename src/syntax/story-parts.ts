import type { Node } from '@babel/types';
import { bare, keyOf, type Source } from './source.ts';
import { assignedMember, exportedNames, metaSyntax } from './story.ts';

export const isFunction = (node: Node): boolean =>
  /Function(?:Expression|Declaration)$|Method$/.test(node.type);

/** What a story file's top level declares, and what its stories are made of. */
export class StoryParts {
  /** The value of each variable, function and class. */
  readonly declarations = new Map<string, Node>();
  /** The local names of its named exports. */
  readonly stories: string[];
  readonly #source: Source;
  readonly #meta?: Node;

  constructor(source: Source) {
    this.#source = source;
    for (const statement of source.program.body) {
      const node = ('declaration' in statement && statement.declaration) || statement;
      const all: Node[] = node.type === 'VariableDeclaration' ? node.declarations : [node];
      for (const one of all) {
        const value =
          one.type === 'VariableDeclarator'
            ? one.init
            : /^(?:Function|Class)Declaration$/.test(one.type) && one;
        if (value && 'id' in one && one.id?.type === 'Identifier') this.declarations.set(one.id.name, value);
      }
    }
    this.#meta = metaSyntax(source)?.object;
    const exported = [...exportedNames(source)].flatMap(([name, local]) => (name === 'default' ? [] : local));
    this.stories = this.#meta ? exported.filter((name) => this.declarations.has(name)) : [];
  }

  /** What renders a story: its function, its meta's, or else its component. */
  renderOf(story: string): Node | undefined {
    const name: Node = { type: 'Identifier', name: story };
    const ofMeta = (key: string): Node | undefined => this.#meta && this.members(this.#meta, key).at(-1);
    const own = this.#functionOf(name) ?? this.members(name, 'render').at(-1);
    const render = own ?? ofMeta('render') ?? ofMeta('component');
    return render && (this.#functionOf(render) ?? render);
  }

  /** All that may give a story its args. */
  argsOf(story: string): Node[] {
    const owners: Node[] = [...(this.#meta ? [this.#meta] : []), { type: 'Identifier', name: story }];
    return owners.flatMap((owner) => this.members(owner, 'args'));
  }

  /** What an object, a story or a meta has for a key, through all that it spreads or extends. The last one wins. */
  members(written: Node, key: string, seen: Node[] = []): Node[] {
    const node = bare(written);
    if (seen.includes(node)) return [];
    const within = (owner: Node | undefined, wanted = key): Node[] =>
      owner ? this.members(owner, wanted, [...seen, node]) : [];
    if (node.type === 'Identifier') {
      const assigned = this.stories.includes(node.name) && assignedMember(this.#source, node.name, key);
      return [...within(this.declarations.get(node.name)), ...(assigned ? [assigned] : [])];
    }
    if (node.type === 'ObjectExpression')
      return node.properties.flatMap((member) => {
        if (member.type === 'SpreadElement') return within(member.argument);
        return keyOf(member) !== key ? [] : member.type === 'ObjectProperty' ? member.value : member;
      });
    const [owner, name] = accessOf(node.type === 'CallExpression' ? node.callee : node) ?? [];
    if (node.type === 'CallExpression')
      return /^(?:story|extend|meta)$/.test(name ?? '')
        ? [...within(name === 'extend' ? owner : undefined), ...within(node.arguments[0])]
        : [];
    // A factory's story holds what was written under these.
    if (name === 'input' || name === 'composed') return within(owner);
    return name === undefined ? [] : within(owner, name).flatMap((member) => within(member));
  }

  /** Also through `Template.bind({})` and `meta.story(() => …)`. */
  #functionOf(written: Node, seen: Node[] = []): Node | undefined {
    const node = bare(written);
    if (isFunction(node) || seen.includes(node)) return isFunction(node) ? node : undefined;
    const [owner, name] = (node.type === 'CallExpression' && accessOf(node.callee)) || [];
    const next =
      node.type === 'Identifier'
        ? this.declarations.get(node.name)
        : node.type === 'CallExpression' && name === 'story'
          ? node.arguments[0]
          : name === 'bind' && owner;
    return next ? this.#functionOf(next, [...seen, node]) : undefined;
  }
}

/** The two sides of `owner.name`. */
export function accessOf(node: Node): [owner: Node, name: string] | undefined {
  const isMember = node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
  return isMember && !node.computed && node.property.type === 'Identifier'
    ? [node.object, node.property.name]
    : undefined;
}
