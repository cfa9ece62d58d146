import * as ast from 'typescript/ast';
import { SymbolFlags, type Type } from 'typescript/async';
import { isSameValue } from '../../reference/values.ts';
import { camelize } from '../api/event.ts';
import { plainDialect } from '../api/plain-dialect.ts';
import type { Reader, ReaderScope } from '../api/reader.ts';
import { declarationsOf, symbolOfType, typeOfSymbol } from '../checker/scope.ts';
import { hasModifier, isClassNode, lineOf, nameOf } from '../checker/syntax.ts';
import { NO_DOC } from '../docs/comment.ts';
import type { Draft, Extras } from '../draft/engine.ts';
import { packageNameOf, scriptBeside } from '../project/paths.ts';
import { definitionsOf } from '../api/api.ts';
import { ownerOfFile } from '../types/depth/owner.ts';
import { elementApi } from './element.ts';
import { registrationsIn } from './registrations.ts';

async function draftOf(
  scope: ReaderScope,
  type: Type,
  tag: string | undefined,
  extras: Extras,
): Promise<Draft[]> {
  const api = await elementApi(scope, type);
  const symbol = await symbolOfType(scope, type);
  const declaration = (symbol ? await declarationsOf(scope, symbol) : []).find(isClassNode);
  if (!api || !declaration) return [];
  const owner = declaration.getSourceFile().fileName;
  const named = nameOf(declaration) ? declaration : declaration.parent;
  const name =
    (ast.isVariableDeclaration(named) || named === declaration ? nameOf(named) : undefined) ??
    camelize(`-${tag ?? 'element'}`);
  const path = [hasModifier(declaration, ast.SyntaxKind.DefaultKeyword) ? 'default' : name];
  const open = isSameValue(extras.open?.path, path) ? extras.open?.addresses : undefined;
  const home = ownerOfFile(scope, owner) === 'package' ? packageNameOf(owner) : undefined;
  return [
    {
      path,
      declaredName: name,
      file: scriptBeside(owner) ?? owner,
      type: 'component',
      engine: 'typescript',
      meta: [{ name: 'framework', value: 'web-components' }, ...(tag ? [{ name: 'tag', value: tag }] : [])],
      doc: api.doc ?? NO_DOC,
      line: owner.endsWith('.d.ts') ? undefined : lineOf(declaration),
      definitions: await definitionsOf(scope, api, { home, open }),
    },
  ];
}

export const WEB_COMPONENTS_READER: Reader = {
  dialect: plainDialect(
    /\/node_modules\/(?:lit|lit-html|lit-element|@lit\/reactive-element)\/(?!node_modules\/)/,
    /^(?:\w*Template(?:Result)?|CSSResult\w*|PropertyValues)$/,
  ),
  apiOfInstance: elementApi,
  async readRegistered(scope, files, extras) {
    const drafts = (await registrationsIn(scope, files)).map(async ({ type, tag, local }) =>
      (await draftOf(scope, type, tag, extras)).map((draft) => ({ ...draft, local })),
    );
    return (await Promise.all(drafts)).flat();
  },
  async readNamed(scope, tag, extras) {
    const map = await scope.checker.resolveName('HTMLElementTagNameMap', SymbolFlags.Interface);
    const entry = map && (await (await scope.checker.getDeclaredTypeOfSymbol(map)).getProperty(tag));
    return entry ? draftOf(scope, await typeOfSymbol(scope, entry), tag, extras) : [];
  },
};
