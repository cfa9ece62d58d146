import * as ast from 'typescript/ast';
import type { Symbol } from 'typescript/async';
import type { Definition } from '../../reference/types.ts';
import { groupBy } from '../../values/data.ts';
import { isBuiltIn } from '../checker/built-ins.ts';
import { propertiesOf, remembered } from '../checker/scope.ts';
import { childrenOf, nameOf } from '../checker/syntax.ts';
import type { DraftTable } from '../draft/engine.ts';
import { coarseDefinitions } from './coarse.ts';
import { isStyleName } from './depth/css.ts';
import { DEPTH, LAST_LEVEL } from './depth/policy.ts';
import { isMost } from './depth/survey.ts';
import { attributesOf, byHolder, holderName } from './depth/wholesale.ts';
import { describeField } from './describe.ts';
import type { TypeScope } from './dialect.ts';
import { isNever, type ObjectFields } from './fields.ts';
import { linkDefinitions } from './link.ts';
import { readMembers, visibleAmong } from './members.ts';
import type { PropsAlternative } from './props.ts';
import type { Member } from './shapes/shape.ts';
import { startWalk } from './walk.ts';

/**
 * The props that a component takes and its Reference only names, as a table for each interface that
 * declares some. A table is read from that declaration, so every component shares it.
 */
export async function inheritedTables(
  scope: TypeScope,
  alternatives: PropsAlternative[],
): Promise<DraftTable[]> {
  const lists = await Promise.all(alternatives.map(({ fields }) => leftOutSymbols(scope, fields)));
  const symbols = [...new Map(lists.flat().map((symbol) => [symbol.name, symbol])).values()];
  const groups = await byHolder(scope, symbols);
  const undeclared = groups.get(undefined) ?? [];
  const attributes = undeclared.length > 0 ? await attributesOf(scope) : undefined;
  const holderOf = ({ name }: Symbol): ast.Node | undefined => attributes?.get(name)?.[0]?.parent;
  groups.delete(undefined);
  for (const [holder, group] of groupBy(undeclared, holderOf))
    groups.set(holder, [...(groups.get(holder) ?? []), ...group]);

  const names = lists.map((list) => new Set(list.map(({ name }) => name)));
  const takersOf = (name: string): number[] => [...names.keys()].filter((at) => names[at]?.has(name));

  const tables = [...groups].map(async ([holder, group]): Promise<DraftTable> => {
    const table = await (holder ? declaredTable(scope, holder) : tableOf(scope, 'style props', group));
    const taken = new Set(group.map(({ name }) => name));
    const only = [...taken]
      .map((name) => [name, takersOf(name)] as const)
      .filter(([, takers]) => takers.length < lists.length);
    return {
      text: table.text,
      without: table.names.filter((name) => !taken.has(name)),
      ...(only.length > 0 && { only: Object.fromEntries(only) }),
    };
  });
  return Promise.all(tables);
}

async function leftOutSymbols(
  scope: TypeScope,
  { layout, members, forbidden, ...types }: ObjectFields,
): Promise<Symbol[]> {
  const source = types.attributes ?? types.source;
  if (!source || layout.inherited.length === 0) return [];
  const listed = new Set([...members.map(({ name }) => name), ...forbidden]);
  // A selector is a key of a style object, and no name that a prop can have.
  return visibleAmong(scope, await propertiesOf(scope, source)).filter(
    (symbol) => !listed.has(symbol.name) && /^[\w$-]+$/.test(symbol.name) && !isBuiltIn(symbol),
  );
}

interface Table {
  text: string;
  names: string[];
}

const declaredTable = remembered(async (scope: TypeScope, holder: ast.Node): Promise<Table> => {
  const members = childrenOf(holder).filter((node) => nameOf(node) && !ast.isTypeParameterDeclaration(node));
  const symbols = await Promise.all(members.map((node) => scope.checker.getSymbolOfNode(node)));
  return tableOf(scope, holderName(holder) ?? 'inherited props', visibleAmong(scope, [...new Set(symbols)]));
});

async function tableOf(scope: TypeScope, title: string, symbols: Symbol[]): Promise<Table> {
  const members = (await readMembers(scope, symbols)).filter((member) => !isNever(member));
  const isStyles = members.length > DEPTH.manyFields && isMost(members, ({ name }) => isStyleName(name));
  const definitions = await (isStyles ? coarseDefinitions : fullDefinitions)(scope, members);
  return { text: JSON.stringify({ title, definitions }), names: members.map(({ name }) => name) };
}

async function fullDefinitions(scope: TypeScope, members: Member[]): Promise<Definition[]> {
  const properties = await Promise.all(
    members.map((member) => describeField(startWalk(scope, [], LAST_LEVEL), member)),
  );
  return linkDefinitions(scope, [{ title: 'Props', properties }], { hints: [], budget: Infinity });
}
