import { utils, type NodePath } from 'react-docgen';
import { isAboutOther, isDirective, NO_DOC, parseDoc, unframe, type Doc } from '../docs/comment.ts';
import { isLiteral, type Default } from '../project/literals.ts';
import { withUnixLines } from '../project/text.ts';

const MOST_HOPS = 16;

export function child(path: NodePath, key: string): NodePath {
  return path.get(key) as NodePath;
}

export function children(path: NodePath, key: string): NodePath[] {
  const list = path.get(key) as NodePath | NodePath[];
  return Array.isArray(list) ? list.filter((item) => item.node) : [];
}

export function sourceText(path: NodePath): string {
  return withUnixLines(path.hub.file.code.slice(path.node.start ?? 0, path.node.end ?? 0));
}

/** The name in `a.name`, `a['name']`, `{ name: … }` or `name`. */
export function keyOf(path: NodePath): string | undefined {
  if (path.isIdentifier()) return path.node.name;
  const key = child(path, path.isMemberExpression() ? 'property' : 'key');
  if (!key.node) return undefined;
  if (key.isIdentifier() && !(path.node as { computed?: boolean }).computed) return key.node.name;
  const value = evaluate(key)?.value;
  return isLiteral(value) ? String(value) : undefined;
}

/** The expression that names and members lead to, across imports. */
export function follow(written: NodePath, hops = 0): NodePath {
  if (hops > MOST_HOPS) return written;
  if (written.isMemberExpression()) {
    const owner = follow(child(written, 'object'), hops + 1);
    const key = keyOf(written) ?? '';
    const field = owner.isObjectExpression() ? entriesOf(owner, hops + 1).entries.get(key) : undefined;
    const member = field
      ? valueOf(field)
      : owner.isArrayExpression()
        ? children(owner, 'elements')[Number(key || NaN)]
        : staticOf(owner, key);
    if (member) return follow(member, hops + 1);
    if (!owner.isImportNamespaceSpecifier()) return written;
  }
  const part = patternPartOf(written);
  const bound = part && valueOfPart(part, hops);
  if (bound) return follow(bound, hops + 1);
  const path = utils.resolveToValue(written);
  const [frozen] =
    path.isCallExpression() && sourceText(child(path, 'callee')) === 'Object.freeze'
      ? children(path, 'arguments')
      : [];
  return frozen ? follow(frozen, hops + 1) : path;
}

/** The part of a pattern that holds a name or an inner pattern: `a` in `{ a }`, `key: a = 1`, or `...a`. */
function partAround(target: NodePath): NodePath | undefined {
  const whole = target.parentPath?.isAssignmentPattern() ? target.parentPath : target;
  const part = whole.parentPath?.isArrayPattern() ? whole : whole.parentPath;
  return part?.parentPath?.isObjectPattern() || part?.parentPath?.isArrayPattern() ? part : undefined;
}

/** The part of a constant's pattern that declares a name. */
function patternPartOf(name: NodePath): NodePath | undefined {
  const binding = name.isIdentifier() ? name.scope.getBinding(name.node.name) : undefined;
  const declared =
    binding?.constant && binding.path.isVariableDeclarator()
      ? binding.path.getBindingIdentifierPaths()[binding.identifier.name]
      : undefined;
  return declared && partAround(declared);
}

/** What is destructured by the pattern that a part belongs to. */
export function patternSource(part: NodePath, hops = 0): NodePath | undefined {
  const pattern = part.parentPath as NodePath;
  const outer = partAround(pattern);
  const source = outer ? valueOfPart(outer, hops + 1) : child(pattern.parentPath as NodePath, 'init');
  return source?.node ? source : undefined;
}

/** What a part of a pattern takes from a constant, or its default where the constant has nothing for it. */
function valueOfPart(part: NodePath, hops: number): NodePath | undefined {
  const source = part.isRestElement() || hops > MOST_HOPS ? undefined : patternSource(part, hops);
  if (!source) return undefined;
  const owner = follow(source, hops + 1);
  const fallback = valueOf(part).isAssignmentPattern() ? child(valueOf(part), 'right') : undefined;
  if (part.parentPath?.isArrayPattern()) {
    const items = owner.isArrayExpression() ? children(owner, 'elements') : undefined;
    return items && !items.some((item) => item.isSpreadElement())
      ? (items[Number(part.key)] ?? fallback)
      : undefined;
  }
  const { entries, lost } = entriesOf(owner, hops + 1);
  const field = entries.get(keyOf(part) ?? '');
  return field ? valueOf(field) : lost.length === 0 ? fallback : staticOf(owner, keyOf(part) ?? '');
}

/** What is assigned to a component, or declared in it, under a name. */
export function staticOf(owner: NodePath, name: string): NodePath | undefined {
  if (!utils.isSupportedDefinitionType(owner)) return undefined;
  if (owner.isClass()) utils.normalizeClassDefinition(owner);
  try {
    return utils.getMemberValuePath(owner, name) ?? undefined;
  } catch {
    // react-docgen throws where an expression has no name to look for.
    return undefined;
  }
}

export const valueOf = (property: NodePath): NodePath =>
  property.isObjectProperty() ? child(property, 'value') : property;

export interface Entries {
  entries: Map<string, NodePath>;
  /** The spreads, and keys, that could not be followed. */
  lost: string[];
}

/** The properties of an object literal or of an `Object.assign`, with spreads followed. */
export function entriesOf(written: NodePath, hops = 0): Entries {
  const path = follow(written, hops);
  const result: Entries = { entries: new Map(), lost: [] };
  const spread = (part: NodePath): void => {
    const { entries, lost } = entriesOf(part, hops + 1);
    for (const [key, property] of entries) result.entries.set(key, property);
    result.lost.push(...lost);
  };
  const selection = hops > MOST_HOPS ? undefined : selectionOf(written, path, hops);
  if (hops > MOST_HOPS) result.lost.push(sourceText(written));
  else if (selection) {
    spread(selection.from);
    for (const key of result.entries.keys())
      if (selection.keys.includes(key) !== selection.picks) result.entries.delete(key);
  } else if (isObjectAssign(path)) children(path, 'arguments').forEach(spread);
  else if (!path.isObjectExpression()) result.lost.push(sourceText(written));
  else {
    for (const property of children(path, 'properties')) {
      const key = property.isSpreadElement() ? undefined : keyOf(property);
      if (property.isSpreadElement()) spread(child(property, 'argument'));
      else if (key === undefined) result.lost.push(`[${sourceText(child(property, 'key'))}]`);
      else result.entries.set(key, property);
    }
  }
  return result;
}

/** `omit(types, ['a'])`, `pick(types, 'a')` with the keys on either side, or the rest of `const { a, ...rest } = types`. */
function selectionOf(
  written: NodePath,
  path: NodePath,
  hops: number,
): { from: NodePath; keys: unknown[]; picks: boolean } | undefined {
  const rest = patternPartOf(written);
  if (rest?.isRestElement() && rest.parentPath.isObjectPattern()) {
    const keys = children(rest.parentPath, 'properties')
      .filter((part) => part !== rest)
      .map(keyOf);
    const from = patternSource(rest, hops);
    return from && { from, keys, picks: false };
  }
  const verb = path.isCallExpression()
    ? /(?:^|[._])(omit|pick)$/.exec(sourceText(child(path, 'callee')))?.[1]
    : undefined;
  const given = verb ? children(path, 'arguments') : [];
  const lists = given.map((argument) => {
    const value = itemsOf(argument, hops + 1) ?? [evaluate(argument, hops + 1)?.value];
    return value.every((key) => typeof key === 'string') ? value : undefined;
  });
  const [from, ...others] = given.filter((_, index) => !lists[index]);
  return from && others.length === 0
    ? { from, keys: lists.flatMap((list) => list ?? []), picks: verb === 'pick' }
    : undefined;
}

export const isObjectAssign = (path: NodePath): boolean =>
  path.isCallExpression() && sourceText(child(path, 'callee')) === 'Object.assign';

/** An expression's JSON value, where the source fixes it. */
export function evaluate(written: NodePath, hops = 0): { value: unknown } | undefined {
  const path = follow(written, hops);
  if (hops > MOST_HOPS) return undefined;
  if (path.isNullLiteral()) return { value: null };
  if (path.isStringLiteral() || path.isNumericLiteral() || path.isBooleanLiteral())
    return { value: path.node.value };
  if (path.isTemplateLiteral() && path.node.expressions.length === 0)
    return { value: path.node.quasis[0]?.value.cooked };
  if (path.isUnaryExpression({ operator: '-' })) {
    const operand = evaluate(child(path, 'argument'), hops + 1)?.value;
    return typeof operand === 'number' ? { value: 0 - operand } : undefined;
  }
  if (path.isObjectExpression()) {
    const { entries, lost } = entriesOf(path, hops + 1);
    const fields = [...entries].map(
      ([key, property]) => [key, evaluate(valueOf(property), hops + 1)] as const,
    );
    const isFixed = lost.length === 0 && fields.every(([, field]) => field);
    return isFixed
      ? { value: Object.fromEntries(fields.map(([key, field]) => [key, field?.value])) }
      : undefined;
  }
  const items = path.isArrayExpression() ? itemsOf(path, hops + 1) : undefined;
  return items && !items.includes(undefined) ? { value: items } : undefined;
}

/** The items of an array, of `Object.keys` or of `Object.values`, if all are fixed. */
export function itemsOf(written: NodePath, hops = 0): unknown[] | undefined {
  const path = follow(written, hops);
  const fixed = (item: NodePath): unknown[] | undefined => {
    if (item.isSpreadElement()) return itemsOf(child(item, 'argument'), hops + 1);
    const result = item.isIdentifier({ name: 'undefined' }) ? { value: undefined } : evaluate(item, hops + 1);
    return result && [result.value];
  };
  const whole = (lists: (unknown[] | undefined)[]): unknown[] | undefined =>
    lists.every(Boolean) ? lists.flat() : undefined;
  if (hops > MOST_HOPS) return undefined;
  if (path.isArrayExpression()) return whole(children(path, 'elements').map(fixed));
  const [subject] = path.isCallExpression() ? children(path, 'arguments') : [];
  if (!subject) return undefined;
  const callee = child(path, 'callee');
  if (callee.isMemberExpression() && keyOf(callee) === 'concat') {
    return whole(
      [child(callee, 'object'), ...children(path, 'arguments')].map(
        (part) => itemsOf(part, hops + 1) ?? fixed(part),
      ),
    );
  }
  const method = /^Object\.(keys|values)$/.exec(sourceText(callee))?.[1];
  const { entries, lost } = entriesOf(subject, hops + 1);
  if (!method || lost.length > 0) return undefined;
  return method === 'keys'
    ? [...entries.keys()]
    : whole([...entries.values()].map((property) => fixed(valueOf(property))));
}

export function defaultOf(path: NodePath): Default | undefined {
  return path.isIdentifier({ name: 'undefined' })
    ? undefined
    : (evaluate(path) ?? { source: sourceText(path) });
}

/** The doc comment above a node. Above a propType, a run of `//` lines counts as one too. */
export function docOf(path: NodePath, allowsLineComments = false): Doc {
  const comments = path.node.leadingComments ?? [];
  const block = comments.findLast(({ type, value }) => type === 'CommentBlock' && value.startsWith('*'));
  if (block) {
    const doc = parseDoc(unframe(`/*${block.value}*/`));
    const isAdjacent = (block.loc?.end.line ?? 0) + 1 >= (path.node.loc?.start.line ?? 0);
    return !allowsLineComments && isAboutOther(doc, isAdjacent) ? NO_DOC : doc;
  }
  const lines: string[] = [];
  const previousEnd = path.inList && path.key !== 0 ? path.getPrevSibling().node?.loc?.end.line : undefined;
  let below = path.node.loc?.start.line ?? 0;
  for (const { value, loc } of allowsLineComments ? comments.toReversed() : []) {
    if (!loc || loc.end.line < below - 1 || loc.start.line === previousEnd) break;
    if (!isDirective(value)) lines.unshift(unframe(value).trim());
    below = loc.start.line;
  }
  return lines.length > 0 ? parseDoc(lines.join('\n')) : NO_DOC;
}
