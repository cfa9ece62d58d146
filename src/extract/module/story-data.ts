import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { withMeta } from '../../reference/meta.ts';
import { STORY_ARGS } from '../../reference/story-types.ts';
import type { Property } from '../../reference/types.ts';
import { endOf, startOf, type Source } from '../../syntax/source.ts';
import { dataName, storyDataOf } from '../../syntax/story-data.ts';
import { valueSymbol } from '../checker/constants.ts';
import { declarationsOf, typeOfSymbol } from '../checker/scope.ts';
import { findDescendants, nameOf } from '../checker/syntax.ts';
import { NO_DOC } from '../docs/comment.ts';
import { addressesToOpen, type Draft, type Extras } from '../draft/engine.ts';
import { leaf } from '../draft/nodes.ts';
import { describeType } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { linkDefinitions } from '../types/link.ts';
import { startWalk } from '../types/walk.ts';

/** A value whose type someone has said, or an object literal, whose members may each have one. */
type Known = { type: Type } | { object: ast.ObjectLiteralExpression };

const MOST_HOPS = 16;

const typed = (type: Type | undefined): Known | undefined =>
  type && !(type.flags & (TypeFlags.Any | TypeFlags.Unknown)) ? { type } : undefined;

/** Nothing for a value that only its own literals give a type. */
async function knownOf(scope: TypeScope, node: ast.Node, hops = 0): Promise<Known | undefined> {
  const { checker } = scope;
  const follow = async (next: ast.Node): Promise<Known | undefined> =>
    hops < MOST_HOPS ? knownOf(scope, next, hops + 1) : undefined;
  if (ast.isSatisfiesExpression(node) || ast.isAsExpression(node))
    return node.type.getText() === 'const'
      ? follow(node.expression)
      : typed(await checker.getTypeFromTypeNode(node.type));
  if (ast.isParenthesizedExpression(node)) return follow(node.expression);
  if (ast.isPropertyAssignment(node)) return follow(node.initializer);
  if (ast.isObjectLiteralExpression(node)) return { object: node };
  if (ast.isArrayLiteralExpression(node)) {
    const items = await Promise.all(
      node.elements.map((item) => follow(ast.isSpreadElement(item) ? item.expression : item)),
    );
    const isTyped = items.some((item) => item && 'type' in item);
    return isTyped ? typed(await checker.getWidenedType(await checker.getTypeAtLocation(node))) : undefined;
  }
  const symbol = await valueSymbol(scope, node);
  const [declaration] = symbol ? await declarationsOf(scope, symbol) : [];
  if (declaration && ast.isVariableDeclaration(declaration) && !declaration.type && declaration.initializer)
    return follow(declaration.initializer);
  // The member's own type would be that of its literal, without its `satisfies`.
  if (declaration && ast.isPropertyAssignment(declaration)) return follow(declaration);
  if (symbol) return typed(await typeOfSymbol(scope, symbol));
  const isComputed = ast.isCallExpression(node) || ast.isElementAccessExpression(node);
  return isComputed ? typed(await checker.getTypeAtLocation(node)) : undefined;
}

/** The members of an object literal, through what it spreads. One without a type is there all the same. */
async function membersOf(
  scope: TypeScope,
  known: Known | undefined,
  wanted?: string,
): Promise<Map<string, Known | undefined>> {
  if (!known) return new Map();
  if ('type' in known) {
    const symbols = await (await scope.checker.getNonNullableType(known.type)).getProperties();
    const entries = symbols
      .filter(({ name }) => name === (wanted ?? name))
      .map(async (symbol) => [symbol.name, typed(await typeOfSymbol(scope, symbol))] as const);
    return new Map(await Promise.all(entries));
  }
  const lists = known.object.properties.map(
    async (member): Promise<Iterable<[string, Known | undefined]>> => {
      if (ast.isSpreadAssignment(member))
        return membersOf(scope, await knownOf(scope, member.expression), wanted);
      const name = nameOf(member);
      return name === undefined || name !== (wanted ?? name) ? [] : [[name, await knownOf(scope, member)]];
    },
  );
  return new Map((await Promise.all(lists)).flatMap((list) => [...list]));
}

async function describeKnown(scope: TypeScope, known: Known | undefined): Promise<Property | undefined> {
  if (!known || 'type' in known) return known && describeType(startWalk(scope, []), known.type);
  // `{ ...fixture, qty: 2 }` is still a fixture.
  const [first] = known.object.properties;
  const base = first && ast.isSpreadAssignment(first) ? await knownOf(scope, first.expression) : undefined;
  if (base && 'type' in base) return describeKnown(scope, base);
  const members = [...(await membersOf(scope, known))];
  const nodes = await Promise.all(members.map(([, member]) => describeKnown(scope, member)));
  const properties = members.map(([name], index) =>
    withMeta({ ...(nodes[index] ?? leaf('any')), name }, { required: 'true' }),
  );
  return nodes.some(Boolean) ? { ...leaf('object'), properties } : undefined;
}

/** For each story, a draft with the parameters that are named as its data, each under its dotted path. */
export async function dataDrafts(
  scope: TypeScope,
  file: ast.SourceFile,
  source: Source,
  extras: Extras,
): Promise<Draft[]> {
  const drafts = storyDataOf(source, extras.dataPaths).map(
    async ({ story, paths, parameters }): Promise<Draft[]> => {
      const nodes = parameters.flatMap((one) =>
        findDescendants(
          file,
          (node): node is ast.Node => node.end === endOf(one) && node.getStart() === startOf(one),
          source.of(one),
        ).slice(0, 1),
      );
      const fields = paths.map(async (path): Promise<Property[]> => {
        for (const written of nodes.toReversed()) {
          let known = await knownOf(scope, written);
          for (const key of path.split('.')) known = (await membersOf(scope, known, key)).get(key);
          const node = await describeKnown(scope, known);
          if (node) return [withMeta({ ...node, name: path }, { required: 'true' })];
        }
        return [];
      });
      const properties = (await Promise.all(fields)).flat();
      const name = dataName(story);
      if (properties.length === 0) return [];
      const open = addressesToOpen(extras, [name]);
      const definitions = await linkDefinitions(scope, [{ title: 'Props', properties }], { hints: [], open });
      const meta = [{ name: STORY_ARGS, value: 'true' }];
      return [
        {
          path: [name],
          local: name,
          type: 'component',
          engine: 'typescript',
          meta,
          doc: NO_DOC,
          definitions,
        },
      ];
    },
  );
  return (await Promise.all(drafts)).flat();
}
