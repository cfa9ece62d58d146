import * as ast from 'typescript/ast';
import { nameOf, unwrap } from '../../checker/syntax.ts';
import { entriesOf, type DefaultsFinder, type Found } from './finder.ts';

/** `size: { type: 'enum', values, default: '2' }`, where the props' type is derived from such a table. */
export const propDefinitions: DefaultsFinder = async (scope, { props }) => {
  const lists = [...props].map(async ([name, [declaration]]): Promise<Found> => {
    // Among a recipe's `variants`, `default` and `type` are the names of choices.
    if (
      !declaration ||
      !ast.isPropertyAssignment(declaration) ||
      nameOf(declaration.parent.parent) === 'variants'
    )
      return [];
    const definition = new Map(await entriesOf(scope, declaration.initializer));
    const given = definition.has('type') ? definition.get('default') : undefined;
    // An empty text stands for no value where `undefined` would lose the type.
    return given && !/^(?:''|"")$/.test(unwrap(given).getText()) ? [[name, given]] : [];
  });
  return (await Promise.all(lists)).flat();
};
