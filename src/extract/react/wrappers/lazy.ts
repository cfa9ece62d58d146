import * as ast from 'typescript/ast';
import { SymbolFlags } from 'typescript/async';
import { followAlias, symbolAt } from '../../checker/scope.ts';
import { calleeName, nameOf, onlyResult, unwrap } from '../../checker/syntax.ts';
import { valueDeclarations, type Wrapper } from './wrapper.ts';

export const isLazy = (call: ast.CallExpression): boolean =>
  /^(?:lazy|dynamic|loadable)$/.test(calleeName(call));

const isImport = (node: ast.Node): node is ast.CallExpression =>
  ast.isCallExpression(node) && node.expression.kind === ast.SyntaxKind.ImportKeyword;

/** `lazy(() => import('./A'))`, or with a `.then` that picks an export. Any other loader leads nowhere. */
export const lazy: Wrapper = async (scope, call) => {
  if (!isLazy(call)) return undefined;
  const [loader, options] = call.arguments.map(unwrap);
  const written = loader && onlyResult(loader);
  const loaded = written && ast.isAwaitExpression(written) ? unwrap(written.expression) : written;
  if (!loaded || /\bresolveComponent\b/.test(options?.getText() ?? '')) return [];
  if (isImport(loaded)) {
    const module = loaded.arguments[0] && (await symbolAt(scope, loaded.arguments[0]));
    const exported =
      module && module.flags & SymbolFlags.ValueModule
        ? await scope.checker.getMemberInModuleExports(module, 'default')
        : undefined;
    return valueDeclarations(scope, exported && (await followAlias(scope, exported)));
  }
  const then =
    ast.isCallExpression(loaded) && calleeName(loaded) === 'then' ? loaded.arguments[0] : undefined;
  const picked = then ? onlyResult(then) : loaded;
  if (!picked || !ast.isObjectLiteralExpression(picked))
    return picked && !ast.isCallExpression(picked) ? [picked] : [];
  return picked.properties.filter((property) => nameOf(property) === 'default');
};
