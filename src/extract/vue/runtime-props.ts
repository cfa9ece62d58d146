import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { flag, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { firstDoc } from '../checker/comments.ts';
import { defaultOf, followConstant, objectEntries } from '../checker/constants.ts';
import { callSignaturesOf, typeOfSymbol } from '../checker/scope.ts';
import { isIgnored, withoutType, type Doc } from '../docs/comment.ts';
import { parseTagValue } from '../docs/tag-value.ts';
import { annotate } from '../draft/annotate.ts';
import { untypedProp } from '../draft/definitions.ts';
import { enumMember, leaf, withDefault } from '../draft/nodes.ts';
import { isLiteral, type Default } from '../project/literals.ts';
import { isScript } from '../project/paths.ts';
import { describeType } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { fieldsOf } from '../types/fields.ts';
import { startWalk, stopOf, type Walk } from '../types/walk.ts';
import type { Api } from './api.ts';
import { describeRuntimeType } from './runtime-types.ts';
import { camelize, entriesOf, isFunction, namesIn, typeAt, vueDefault, type Entry } from './values.ts';

/** The props that a value declares: a list of names, or an object of options. */
export async function runtimeProps(scope: TypeScope, node: ast.Node | undefined, type: Type): Promise<Api> {
  const list = await namesIn(scope, node, type);
  if (list)
    return {
      gaps: list.gaps,
      props: [...list.names].map(([name, places]) =>
        annotate(untypedProp(camelize(name), undefined), firstDoc(places)),
      ),
    };
  const { entries, gaps } = await entriesOf(scope, node, type);
  const props = await Promise.all(entries.map((entry) => runtimeProp(scope, entry)));
  return { gaps, props: props.filter((prop) => prop !== undefined) };
}

export async function looksLikeProps(scope: TypeScope, type: Type): Promise<boolean> {
  if (await namesIn(scope, undefined, type)) return true;
  const members =
    type.flags & (TypeFlags.Object | TypeFlags.Intersection) ? (await fieldsOf(scope, type)).members : [];
  return (
    members.length > 0 &&
    members.every((member) => !(member.type.flags & (TypeFlags.StringLike | TypeFlags.NumberLike)))
  );
}

/** One prop by its options. `declared` is its type, where something else gives that. */
export async function runtimeProp(
  scope: TypeScope,
  entry: Entry,
  declared?: Type,
): Promise<Property | undefined> {
  const value = entry.node && (await followConstant(scope, entry.node));
  const doc = firstDoc([
    ...entry.declarations,
    ...(value && ast.isVariableDeclaration(value.parent) ? [value.parent] : []),
  ]);
  if (isIgnored(doc)) return undefined;
  const written =
    value && ast.isObjectLiteralExpression(value) ? (await objectEntries(scope, value)).entries : undefined;
  const [kind, required, fallback] = await Promise.all(
    ['type', 'required', 'default'].map((key) => optionOf(scope, entry.type, key, written?.get(key))),
  );

  const walk = startWalk(scope, [...entry.declarations, ...(value ? [value] : [])]);
  const isOptions = written !== undefined || (kind ?? required ?? fallback) !== undefined;
  const given = isOptions ? kind : entry;
  const described = declared
    ? await describeType(walk, declared)
    : given && (await describeRuntimeType(walk, given.type, given.node));
  const node = (declared ? undefined : await byTypeTag(walk, doc, entry, described)) ?? described;
  const initial = fallback?.node
    ? await vueDefault(scope, fallback.node, node !== undefined && isFunction(node))
    : literalOf(fallback?.type);
  const isRequired = required?.node ? await defaultOf(scope, required.node) : literalOf(required?.type);
  const name = camelize(entry.name);
  const prop = withMeta(node ? { ...node, name } : untypedProp(name, initial), {
    required: flag(isRequired && 'value' in isRequired && isRequired.value === true),
    ...(initial && 'value' in initial && initial.value === null && node && { nullable: 'true' }),
  });
  const annotated = annotate(prop, doc, node && stopOf(node)?.seen);
  return initial ? withDefault(annotated, initial) : annotated;
}

async function optionOf(
  scope: TypeScope,
  options: Type,
  key: string,
  node?: ast.Node,
): Promise<{ type: Type; node?: ast.Node } | undefined> {
  if (node) return { node, type: await typeAt(scope, node) };
  const isObject =
    options.flags & (TypeFlags.Object | TypeFlags.Intersection) &&
    (await callSignaturesOf(scope, options)).length === 0;
  const symbol = isObject ? await options.getProperty(key) : undefined;
  return symbol && { type: await typeOfSymbol(scope, symbol) };
}

function literalOf(type: Type | undefined): Default | undefined {
  return (type?.isLiteralType() || type?.isBooleanLiteralType()) && isLiteral(type.value)
    ? { value: type.value }
    : undefined;
}

/** `@type {'a' | 'b'}` says more than a constructor can. */
async function byTypeTag(
  walk: Walk,
  { tags }: Doc,
  { declarations: [declaration] }: Entry,
  described?: Property,
): Promise<Property | undefined> {
  const tag = tags.find(({ name }) => name === 'type')?.text ?? '';
  const text = (
    tag.startsWith('{') ? tag.slice(1, tag.lastIndexOf('}', tag.length - withoutType(tag).length)) : tag
  ).trim();
  if (!text) return undefined;
  const values = text
    .replace(/^\((.*)\)$/, '$1')
    .split(/\s*\|\s*/)
    .map((part) => parseTagValue(part)?.value);
  if (values.every(isLiteral)) return { ...leaf('$$enum'), properties: values.map((one) => enumMember(one)) };
  const named = withMeta(described ?? leaf('any'), { signature: text });
  // Only in JavaScript does the compiler read the tag.
  if (
    !declaration ||
    !ast.isPropertyAssignment(declaration) ||
    !isScript(declaration.getSourceFile().fileName)
  )
    return named;
  const type = await typeAt(walk.scope, declaration.name);
  // It also passes over a comment that does not begin its line.
  if (!/\n\s*\/\*\*/.test(declaration.getFullText().slice(0, declaration.getStart() - declaration.pos)))
    return named;
  if (/\bPropType\b/.test(text))
    return describeRuntimeType(walk, (await optionOf(walk.scope, type, 'type'))?.type ?? type);
  return type.isErrorType() ? named : describeType(walk, type);
}
