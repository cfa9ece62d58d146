import * as ast from 'typescript/ast';
import { fixedValue, staticValue } from '../api/classes.ts';
import { followConstant, objectEntries } from '../checker/constants.ts';
import { calleeName } from '../checker/syntax.ts';
import type { TypeScope } from '../types/dialect.ts';

const INHERITED = /\.observedAttributes\b/;

/** The texts in a list. `undefined` stands for a part that cannot be worked out. */
async function textsIn(scope: TypeScope, written: ast.Node): Promise<(string | undefined)[]> {
  const all = async (nodes: readonly ast.Node[]): Promise<(string | undefined)[]> =>
    (await Promise.all(nodes.map((one) => textsIn(scope, one)))).flat();
  if (ast.isSpreadElement(written)) return textsIn(scope, written.expression);
  const node = await followConstant(scope, written);
  if (ast.isArrayLiteralExpression(node)) return all(node.elements);
  if (ast.isCallExpression(node) && ast.isPropertyAccessExpression(node.expression)) {
    const method = calleeName(node);
    const [first] = node.arguments;
    if (method === 'concat') return all([node.expression.expression, ...node.arguments]);
    if (first && /^Object\.(?:keys|values)$/.test(node.expression.getText())) {
      const { entries, isWhole } = await objectEntries(scope, first);
      const listed = method === 'keys' ? [...entries.keys()] : await all([...entries.values()]);
      return isWhole ? listed : [...listed, undefined];
    }
  }
  if (INHERITED.test(node.getText())) return [];
  const value = await fixedValue(scope, node);
  return [typeof value === 'string' ? value : undefined];
}

/** A base's list counts only where the list before it takes it up. */
export async function observedAttributes(
  scope: TypeScope,
  classes: ast.Node[],
): Promise<{ names: string[]; isWhole: boolean }> {
  const lists = classes.flatMap((owner) => staticValue(owner, /^observedAttributes$/) ?? []);
  const last = lists.findIndex((list) => !INHERITED.test(list.getText()));
  const used = last < 0 ? lists : lists.slice(0, last + 1);
  const texts = (await Promise.all(used.map((list) => textsIn(scope, list)))).flat();
  return { names: texts.filter((text) => text !== undefined), isWhole: !texts.includes(undefined) };
}
