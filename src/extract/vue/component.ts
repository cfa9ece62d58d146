import * as ast from 'typescript/ast';
import type { Type } from 'typescript/async';
import { definitionsOf, joined, type Api } from '../api/api.ts';
import { withDescriptionTag } from '../api/description-tag.ts';
import type { ReaderScope } from '../api/reader.ts';
import { firstDoc } from '../checker/comments.ts';
import { followCall, followConstant, objectEntries, type CallScope } from '../checker/constants.ts';
import { fileNamesOf, remembered } from '../checker/scope.ts';
import { calleeName, lineOf, nameOf, unwrap } from '../checker/syntax.ts';
import { isEmptyDoc, NO_DOC } from '../docs/comment.ts';
import { addressesToOpen, isComponentName, type Draft } from '../draft/engine.ts';
import { fileBehind, packageNameOf } from '../project/paths.ts';
import type { Candidate } from '../types/candidate.ts';
import { ownerOfFile } from '../types/depth/owner.ts';
import { inheritedTables } from '../types/inherited.ts';
import { packagesOf } from '../types/props.ts';
import { instanceApi, propsTypeOf } from './instance.ts';
import { looksLikeOptions, optionsApi } from './options.ts';
import { scriptSetupApi } from './script-setup.ts';
import { templateSlots, type Template } from './slots.ts';
import { SETUP_MARK } from './stand-in.ts';
import { typeAt } from './values.ts';

const MOST_BASES = 16;

const hasVueTypes = remembered(async (scope: ReaderScope, _: void) =>
  (await fileNamesOf(scope)).some(scope.dialect.declares),
);

/** The whole pipeline for one export: the candidate if it is a Vue component, else those that are its members. */
export async function readVueComponent(
  scope: ReaderScope,
  { path, type, declarations, extras }: Candidate,
): Promise<Draft[]> {
  const [declaration] = declarations;
  if (!declaration) return [];
  const owner = declaration.getSourceFile().fileName;
  const { initializer } = declaration as { initializer?: ast.Node };
  const value = ast.isExportAssignment(declaration)
    ? declaration.expression
    : ast.isShorthandPropertyAssignment(declaration)
      ? declaration
      : initializer;
  const isSfc = fileBehind(owner) !== owner && path.join() === 'default';
  const api = await apiOf(scope, value, { type, owner, isCertain: isSfc, depth: 0, within: scope });
  if (!api) return value && path.length === 1 ? membersOf(scope, value, { path, extras }) : [];

  const open = addressesToOpen(extras, path);
  const home = ownerOfFile(scope, owner) === 'package' ? packageNameOf(owner) : undefined;
  const { alternatives = [] } = api.typed ?? {};
  const doc = [firstDoc(declarations), api.doc].find((one) => one && !isEmptyDoc(one)) ?? NO_DOC;
  return [
    {
      path,
      type: 'component',
      engine: 'typescript',
      meta: [{ name: 'framework', value: 'vue' }],
      doc: withDescriptionTag(doc),
      declaredName: isSfc ? undefined : nameOf(declaration),
      displayName: api.name,
      line: isSfc ? 1 : lineOf(declaration),
      definitions: await definitionsOf(scope, api, { home, open }),
      packages: packagesOf(scope, alternatives, owner),
      tables: extras?.tables ? await inheritedTables(scope, alternatives) : undefined,
    },
  ];
}

/** The components in an object such as `{ Root, Trigger }`. */
async function membersOf(
  scope: ReaderScope,
  object: ast.Node,
  { path, extras }: Pick<Candidate, 'path' | 'extras'>,
): Promise<Draft[]> {
  const members = [...(await objectEntries(scope, object)).entries].filter(([name]) => isComponentName(name));
  const drafts = members.map(async ([name, node]) => {
    const declaration = ast.isPropertyAssignment(node.parent) ? node.parent : node;
    return readVueComponent(scope, {
      path: [...path, name],
      type: await typeAt(scope, node),
      declarations: [declaration],
      extras,
    });
  });
  return (await Promise.all(drafts)).flat();
}

interface Search {
  type?: Type;
  owner: string;
  /** It is a component, or a mixin, whatever it looks like. */
  isCertain: boolean;
  depth: number;
  within: CallScope;
}

async function apiOf(
  scope: ReaderScope,
  written: ast.Node | undefined,
  search: Search,
): Promise<Api | undefined> {
  if (search.depth > MOST_BASES) return undefined;
  const node = written && (await followConstant(search.within, written));
  const api = await declaredApi(scope, node, search);
  // The template is that of the file whose default export this is.
  const isDefault = node
    ?.getSourceFile()
    .statements.some((one) => ast.isExportAssignment(one) && unwrap(one.expression) === node);
  if (!api || !node || !isDefault || api.slots?.length) return api;
  return {
    ...api,
    slots: templateSlots(scope.singleFiles.markupOf(node.getSourceFile().fileName) as Template),
  };
}

async function declaredApi(
  scope: ReaderScope,
  node: ast.Node | undefined,
  search: Search,
): Promise<Api | undefined> {
  const inner = (part: ast.Node, isCertain = true, within = search.within): Promise<Api | undefined> =>
    apiOf(scope, part, { owner: search.owner, isCertain, depth: search.depth + 1, within });
  // A base's template is not the one that is rendered.
  const readBase = async (base: ast.Node): Promise<Api | undefined> => {
    const api = await inner(base);
    return api && { ...api, slots: [] };
  };
  if (node && ast.isObjectLiteralExpression(node)) {
    const keys = node.properties.flatMap((member) => nameOf(member) ?? []);
    if (keys.includes(SETUP_MARK))
      return scriptSetupApi(scope, node.getSourceFile(), async (options) => (await inner(options)) ?? {});
    return search.isCertain ||
      (looksLikeOptions(keys) && !/\bfrom\s*['"]p?react['"]/.test(node.getSourceFile().text))
      ? optionsApi(scope, node, readBase, search.within)
      : undefined;
  }
  const [first] = node && ast.isCallExpression(node) ? node.arguments : [];
  const callee = node && ast.isCallExpression(node) ? calleeName(node) : '';
  const isDefined = /^define(?:Nuxt)?Component$/.test(callee);
  const given = first && (isDefined || (await hasVueTypes(scope))) && (await followConstant(scope, first));
  const hasOptions = given && ast.isObjectLiteralExpression(given);
  if (first && hasOptions && isDefined) return inner(first);
  const isBase = search.isCertain && search.depth > 0;
  const made =
    isBase && node && ast.isCallExpression(node) ? await followCall(search.within, node) : undefined;
  const mixin = made && (await inner(made.result, true, made.within));
  if (mixin) return mixin;

  const type = (await hasVueTypes(scope)) && (search.type ?? (node && (await typeAt(scope, node))));
  if (!type) return undefined;
  const props = await propsTypeOf(scope, type);
  const passed = first && (await typeAt(scope, first));
  const mark = (one: Type): Promise<unknown> => one.getProperty(SETUP_MARK);
  // A helper that gives back what it is given, with more on it.
  const isSame =
    passed &&
    ((props && props === (await propsTypeOf(scope, passed))) ||
      (await mark(type)) !== undefined ||
      (hasOptions && !props));
  if (first && isSame) return inner(first, search.isCertain);
  const byType = await instanceApi(scope, type, search.owner);
  // A project's own `defineComponent` may lose the options' types, or add to them.
  return byType && first && hasOptions ? joined([byType, await inner(first, false)]) : byType;
}
