import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { flag, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { isScript } from '../../syntax/endings.ts';
import type { Api } from '../api/api.ts';
import { camelize } from '../api/event.ts';
import { firstComment } from '../checker/comments.ts';
import {
  defaultOf,
  followCall,
  followConstant,
  objectEntries,
  type CallScope,
} from '../checker/constants.ts';
import { callSignaturesOf, typeOfSymbol } from '../checker/scope.ts';
import { isIgnored, typeIn, type Doc } from '../docs/comment.ts';
import { parseTagValue } from '../docs/tag-value.ts';
import { annotate } from '../draft/annotate.ts';
import { untypedProp } from '../draft/definitions.ts';
import { enumMember, leaf, withDefault } from '../draft/nodes.ts';
import { literalNode, unionOf } from '../draft/unions.ts';
import { isLiteral, type Default } from '../project/literals.ts';
import { describeType } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { fieldsOf } from '../types/fields.ts';
import { startWalk, stopOf, type Walk } from '../types/walk.ts';
import { callEffectOf, type CallEffect } from './made-props.ts';
import { describeRuntimeType } from './runtime-types.ts';
import { acceptedValues } from './validator.ts';
import { entriesOf, isFunction, namesIn, typeAt, vueDefault, type Entry } from './values.ts';

/** The props that a value declares: a list of names, or an object of options. */
export async function runtimeProps(
  scope: TypeScope,
  node: ast.Node | undefined,
  type: Type,
  within: CallScope = scope,
): Promise<Api> {
  const list = await namesIn(scope, node, type, within);
  if (list)
    return {
      gaps: list.gaps,
      props: [...list.names].map(([name, places]) =>
        annotate(untypedProp(camelize(name), undefined), firstComment(places)),
      ),
    };
  const { entries, gaps } = await entriesOf(scope, node, type, within);
  const props = await Promise.all(
    entries.map(async (entry) =>
      runtimeProp(
        scope,
        entry,
        node && entry.isMade ? await callEffectOf(scope, entry, node, within) : { within },
      ),
    ),
  );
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
  { within, override, declared }: CallEffect & { declared?: Type },
): Promise<Property | undefined> {
  const value = entry.node && (await followConstant(scope, entry.node));
  const literal = value && ast.isObjectLiteralExpression(value) ? value : undefined;
  const doc = firstComment([
    ...entry.declarations,
    ...(value && ast.isVariableDeclaration(value.parent) ? [value.parent] : []),
    ...(literal?.properties.slice(0, 1) ?? []),
  ]);
  if (isIgnored(doc)) return undefined;
  const written = literal && (await objectEntries(within, literal)).entries;
  // The type of `stringProp('md')` is the call's, and its values are in the function.
  const made = value && ast.isCallExpression(value) ? await followCall(within, value) : undefined;
  const values = made ? await objectEntries(made.within, made.result) : { entries: written, isWhole: true };
  const inside = made?.within ?? within;
  const options = values.isWhole ? values.entries : undefined;
  const [kind, required, fallback] = await Promise.all(
    ['type', 'required', 'default'].map((key) => optionOf(scope, entry.type, key, written?.get(key))),
  );

  const walk = startWalk(scope, [...entry.declarations, ...(value ? [value] : [])]);
  const isOptions = written !== undefined || (kind ?? required ?? fallback) !== undefined;
  const given = isOptions ? kind : entry;
  const described = declared
    ? await describeType(walk, declared)
    : given && (await describeRuntimeType(walk, given.type, given.node));
  const validator = options?.get('validator');
  const node =
    (declared ? undefined : await byTypeTag(walk, doc, entry, described)) ??
    (validator && (await byValidator(inside, validator, described))) ??
    described;
  const source = override ?? options?.get('default');
  const initial = !source
    ? literalOf(fallback?.type)
    : source === 'unknown'
      ? undefined
      : await vueDefault(inside, source, node !== undefined && isFunction(node));
  const isRequired = required?.node ? await defaultOf(within, required.node) : literalOf(required?.type);
  const name = camelize(entry.name);
  const prop = withMeta(node ? { ...node, name } : untypedProp(name, initial), {
    required: flag(isRequired && 'value' in isRequired && isRequired.value === true),
    ...(initial && 'value' in initial && initial.value === null && node && { nullable: 'true' }),
  });
  // A `@default` tells of the declared one.
  const tags = override ? doc.tags.filter((tag) => tag.name !== 'default') : doc.tags;
  const annotated = annotate(prop, { ...doc, tags }, node && stopOf(node)?.seen);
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

/** The values that a validator lists, for a prop of scalars. */
async function byValidator(
  scope: CallScope,
  validator: ast.Node,
  described?: Property,
): Promise<Property | undefined> {
  const kinds = (
    described?.type === '$$union' ? (described.properties ?? []) : described && [described]
  )?.map(({ type }) => type);
  if (kinds?.some((kind) => !/^(?:string|number|boolean)$/.test(kind))) return undefined;
  const values = (await acceptedValues(scope, validator))?.filter(
    (value) => value === null || (kinds?.includes(typeof value) ?? isLiteral(value)),
  );
  return values?.some(isLiteral) ? unionOf(values.map(literalNode)) : undefined;
}

/** `@type {'a' | 'b'}` says more than a constructor can. */
async function byTypeTag(
  walk: Walk,
  { tags }: Doc,
  { declarations: [declaration] }: Entry,
  described?: Property,
): Promise<Property | undefined> {
  const tag = tags.find(({ name }) => name === 'type')?.text ?? '';
  const text = typeIn(tag) ?? tag.trim();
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
