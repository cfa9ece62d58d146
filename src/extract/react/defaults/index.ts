import { isObjectLiteralExpression, type Node } from 'typescript/ast';
import { groupBy } from '../../../values/data.ts';
import { defaultOf } from '../../checker/constants.ts';
import type { Default } from '../../project/literals.ts';
import type { TypeScope } from '../../types/dialect.ts';
import { implementationOf, type Implementation } from '../implementation.ts';
import { flowOf } from '../props-flow.ts';
import { classDefaultProps, defaultProps } from './default-props.ts';
import { destructuring } from './destructuring.ts';
import { fallback } from './fallback.ts';
import type { DefaultExpressions, DefaultsFinder, DefaultsOwner } from './finder.ts';
import { helper } from './helper.ts';
import { higherOrderDefaults } from './higher-order.ts';
import { propDefinitions } from './prop-definitions.ts';
import { spread } from './spread.ts';
import { styled } from './styled.ts';
import { variants } from './variants.ts';
import { wrapped } from './wrapped.ts';

/**
 * The first to name a prop wins, so these are in the order in which a prop meets them. React applies
 * a class's `defaultProps` first, and since 19 ignores a function's.
 */
const FINDERS: DefaultsFinder[] = [
  higherOrderDefaults,
  classDefaultProps,
  spread,
  helper,
  destructuring,
  defaultProps,
  fallback,
  variants,
  wrapped,
  styled,
  propDefinitions,
];

/** Components inside each other, which also ends one that renders itself. */
const MOST_BEHIND = 4;

type PropsDeclaration = Pick<DefaultsOwner, 'props' | 'entries'>;

/** What the finders may know of props that are declared so. */
export const declaredAs = (props: Map<string, Node[]>): PropsDeclaration => ({
  props: () => props,
  entries: new Map(
    [...props].filter(([, nodes]) => nodes.some(({ parent }) => parent && isObjectLiteralExpression(parent))),
  ),
});

/** The defaults of a component without `entries`, before its props are listed. Nothing where that list has a say. */
export async function defaultsInCode(
  scope: TypeScope,
  implementation: Implementation,
): Promise<Map<string, Default> | undefined> {
  let needsProps = false;
  const props = (): Map<string, Node[]> => ((needsProps = true), new Map());
  const defaults = await defaultsOf(scope, implementation, { props, entries: new Map() });
  return needsProps ? undefined : defaults;
}

export async function defaultsOf(
  scope: TypeScope,
  implementation: Implementation,
  declared: PropsDeclaration,
): Promise<Map<string, Default>> {
  const found = await findAll(scope, implementation, declared, 0);
  const defaults = await Promise.all(
    found.map(async ([name, node]) => [name, node && (await defaultOf(scope, node))] as const),
  );
  return new Map(defaults.flatMap(([name, given]) => (given ? [[name, given]] : [])));
}

async function findAll(
  scope: TypeScope,
  implementation: Implementation,
  declared: PropsDeclaration,
  depth: number,
): Promise<DefaultExpressions> {
  const subject: DefaultsOwner = {
    ...declared,
    implementation,
    flow: await flowOf(scope, implementation.body),
    defaultsBehind: async (declarations) =>
      depth < MOST_BEHIND
        ? findAll(scope, await implementationOf(scope, declarations), declared, depth + 1)
        : [],
  };
  const all = (await Promise.all(FINDERS.map((find) => find(scope, subject)))).flat();
  return [...groupBy(all, ([name]) => name).values()].flatMap((ofOneProp) => ofOneProp.slice(0, 1));
}
