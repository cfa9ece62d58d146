import * as ast from 'typescript/ast';
import { remembered } from '../../checker/scope.ts';
import { nameOf, unwrap } from '../../checker/syntax.ts';
import { entriesOf, type DefaultExpressions, type DefaultsFinder } from './finder.ts';

/** `size: { type: 'enum', values, default: '2' }`, where the props' type is derived from such a table. */
export const propDefinitions: DefaultsFinder = async (scope, { entries }) => {
  const defined = [...entries].flatMap(([name, [declaration]]) =>
    declaration && ast.isPropertyAssignment(declaration)
      ? [{ name, given: defaultIn(scope, declaration) }]
      : [],
  );
  const defaults = await Promise.all(defined.map(({ given }) => given));
  return defined.flatMap(({ name }, index): DefaultExpressions =>
    defaults[index] ? [[name, defaults[index]]] : [],
  );
};

const defaultIn = remembered(
  async (scope, declaration: ast.PropertyAssignment): Promise<ast.Node | undefined> => {
    // Among a recipe's `variants`, `default` and `type` are the names of choices.
    if (nameOf(declaration.parent.parent) === 'variants') return undefined;
    const definition = new Map(await entriesOf(scope, declaration.initializer));
    const given = definition.has('type') ? definition.get('default') : undefined;
    // An empty text stands for no value where `undefined` would lose the type.
    return given && !/^(?:''|"")$/.test(unwrap(given).getText()) ? given : undefined;
  },
);
