import * as ast from 'typescript/ast';
import { SymbolFlags } from 'typescript/async';
import { definitionsOf, linkingOf } from '../api/api.ts';
import { camelize } from '../api/event.ts';
import { plainDialect } from '../api/plain-dialect.ts';
import type { Reader, ReaderScope } from '../api/reader.ts';
import { docOf } from '../checker/comments.ts';
import { declarationsOf, symbolOfType, typeOfSymbol } from '../checker/scope.ts';
import { hasModifier, isClassNode, lineOf, nameOf } from '../checker/syntax.ts';
import { NO_DOC } from '../docs/comment.ts';
import type { Draft, Extras } from '../draft/engine.ts';
import { scriptBeside } from '../project/paths.ts';
import { elementApi } from './element.ts';
import { registrationsIn, type Registration } from './registrations.ts';

/** An element that is certain to be one is listed even where it cannot be read, so that this is said. */
async function draftOf(
  scope: ReaderScope,
  { type, tag, node, isCertain }: Partial<Registration>,
  extras: Extras,
): Promise<Draft[]> {
  const symbol = type && (await symbolOfType(scope, type));
  const own = (symbol ? await declarationsOf(scope, symbol) : []).find(isClassNode);
  const read = type && own && (await elementApi(scope, type, isCertain));
  const declaration = own ?? node;
  if (!declaration || !(read || isCertain)) return [];
  const api = read || {
    gaps: ['an element that is no class derived from HTMLElement'],
    doc: docOf(declaration),
  };
  const owner = declaration.getSourceFile().fileName;
  const name = (own && (nameOf(own) ?? variableNameOf(own))) ?? camelize(`-${tag ?? 'element'}`);
  const path = [hasModifier(declaration, ast.SyntaxKind.DefaultKeyword) ? 'default' : name];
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
      definitions: await definitionsOf(scope, api, linkingOf(scope, owner, path, extras)),
    },
  ];
}

const variableNameOf = ({ parent }: ast.Node): string | undefined =>
  ast.isVariableDeclaration(parent) ? nameOf(parent) : undefined;

export const WEB_COMPONENTS_READER: Reader = {
  dialect: plainDialect(
    /\/node_modules\/(?:lit|lit-html|lit-element|@lit\/reactive-element|@microsoft\/fast-element|@polymer\/polymer)\/(?!node_modules\/)/,
    /^(?:\w*Template(?:Result)?|CSSResult\w*|PropertyValues)$/,
  ),
  apiOfInstance: elementApi,
  async readRegistered(scope, files, extras) {
    const drafts = (await registrationsIn(scope, files)).map(async (registration) =>
      (await draftOf(scope, registration, extras)).map((draft) => ({ ...draft, local: registration.local })),
    );
    return (await Promise.all(drafts)).flat();
  },
  async readNamed(scope, tag, extras) {
    const map = await scope.checker.resolveName('HTMLElementTagNameMap', SymbolFlags.Interface);
    const entry = map && (await (await scope.checker.getDeclaredTypeOfSymbol(map)).getProperty(tag));
    return entry ? draftOf(scope, { type: await typeOfSymbol(scope, entry), tag }, extras) : [];
  },
};
