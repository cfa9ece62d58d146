import * as ast from 'typescript/ast';
import type { Type } from 'typescript/async';
import { flag, getMeta, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import type { Api } from '../api/api.ts';
import { decoratorsOf, instanceMembers, lineageOf, optionIn } from '../api/classes.ts';
import { camelize } from '../api/event.ts';
import type { ReaderScope } from '../api/reader.ts';
import { isBuiltIn, isBuiltInFile } from '../checker/built-ins.ts';
import { docOf, firstDoc } from '../checker/comments.ts';
import { defaultOf, objectEntries } from '../checker/constants.ts';
import { childrenOf, hasModifier, isClassNode, nameOf, onlyResult } from '../checker/syntax.ts';
import { annotate } from '../draft/annotate.ts';
import { leaf, withDefault } from '../draft/nodes.ts';
import { describeField } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { startWalk } from '../types/walk.ts';
import { documentedApi } from './documented.ts';

/** The browser or the base class calls these. */
const LIFECYCLE =
  /Callback$|^(?:render|update|updated|willUpdate|firstUpdated|shouldUpdate|requestUpdate|performUpdate|scheduleUpdate|createRenderRoot|getUpdateComplete)$/;
/** A field that one of these decorates is the element's own business. */
const INNER = /^(?:state|internalProperty|query\w*)$/;
const BY_CONSTRUCTOR = new Map([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['Array', '$$array'],
  ['Object', 'object'],
]);

const isMethod = (declarations: ast.Node[]): boolean =>
  declarations.some((one) => ast.isMethodDeclaration(one) || ast.isMethodSignatureDeclaration(one));

const isInner = (name: string, declarations: ast.Node[]): boolean =>
  isMethod(declarations)
    ? LIFECYCLE.test(name)
    : declarations.flatMap(decoratorsOf).some(([decorator]) => INNER.test(decorator));

/** What `static properties` says, by name. A base's come first. */
async function declaredProperties(scope: TypeScope, classes: ast.Node[]): Promise<Map<string, ast.Node>> {
  const lists = classes.toReversed().map(async (owner) => {
    const member = childrenOf(owner).find(
      (one) => nameOf(one) === 'properties' && hasModifier(one, ast.SyntaxKind.StaticKeyword),
    );
    const value = member && (ast.isPropertyDeclaration(member) ? member.initializer : onlyResult(member));
    return value ? [...(await objectEntries(scope, value)).entries] : [];
  });
  return new Map((await Promise.all(lists)).flat());
}

/** What the constructors assign for certain, by name. The last one that runs wins, and a field runs before its own class's. */
function initialValues(classes: ast.Node[]): Map<string, ast.Node> {
  const entries = classes.toReversed().flatMap((owner) => {
    const members = childrenOf(owner).filter((one) => !hasModifier(one, ast.SyntaxKind.StaticKeyword));
    const fields = members
      .filter(ast.isPropertyDeclaration)
      .flatMap((one) => (one.initializer ? [[nameOf(one) ?? '', one.initializer] as const] : []));
    const statements = members
      .filter(ast.isConstructorDeclaration)
      .flatMap(({ body }) => (body && ast.isBlock(body) ? [...body.statements] : []));
    const assigned = statements.filter(ast.isExpressionStatement).flatMap(({ expression: one }) => {
      const name =
        ast.isBinaryExpression(one) &&
        one.operatorToken.getText() === '=' &&
        /^this\.([\w$]+)$/.exec(one.left.getText())?.[1];
      return name && ast.isBinaryExpression(one) ? [[name, one.right] as const] : [];
    });
    return [...fields, ...assigned];
  });
  return new Map(entries);
}

async function observedAttributes(scope: TypeScope, classes: ast.Node[]): Promise<string[]> {
  const lists = classes.map(async (owner) => {
    const member = childrenOf(owner).find((one) => nameOf(one) === 'observedAttributes');
    const list = member && (ast.isPropertyDeclaration(member) ? member.initializer : onlyResult(member));
    const given = list && (await defaultOf(scope, list));
    return given && 'value' in given && Array.isArray(given.value) ? given.value.map(String) : [];
  });
  return (await Promise.all(lists)).flat();
}

/** What an element has for a story: its public properties and methods, and what its comments declare. Nothing for another type. */
export async function elementApi(scope: ReaderScope, type: Type): Promise<Api | undefined> {
  if (!isBuiltIn(await type.getProperty('attachInternals'))) return undefined;
  const [lineage, members] = await Promise.all([
    lineageOf(scope, type),
    instanceMembers(scope, type, isInner),
  ]);
  // A mixin's class is known by its members, where its function returns an interface.
  const classes = [
    ...new Set([
      ...lineage,
      ...members.flatMap(({ declarations }) => declarations.map(({ parent }) => parent)),
    ]),
  ].filter(isClassNode);
  const [declared, observed, initial] = [
    await declaredProperties(scope, classes),
    await observedAttributes(scope, classes),
    initialValues(classes),
  ];
  const documented = documentedApi(lineage.map(docOf));

  const finished = async (
    bare: Property,
    options: ast.Node | undefined,
    isReactive: boolean,
  ): Promise<Property[]> => {
    const { name } = bare;
    const [written, isState, isReflected] = await Promise.all(
      ['attribute', 'state', 'reflect'].map((key) => optionIn(scope, options, key)),
    );
    if (isState === true) return [];
    const listed = [...observed, ...documented.attributes.keys()].find(
      (one) => camelize(one) === name || one === name.toLowerCase(),
    );
    const attribute =
      written === false
        ? undefined
        : typeof written === 'string'
          ? written
          : isReactive
            ? name.toLowerCase()
            : listed;
    const given = initial.has(name) ? await defaultOf(scope, initial.get(name) as ast.Node) : undefined;
    const description =
      bare.description ||
      documented.attributes.get(attribute ?? '')?.description ||
      documented.descriptions.get(name) ||
      '';
    const prop = withMeta({ ...bare, description }, { attribute, reflects: flag(isReflected === true) });
    return [given ? withDefault(prop, given) : prop];
  };
  const typed = members
    .filter(({ declarations }) => !isMethod(declarations))
    .map(async (member) => {
      const { name, declarations } = member;
      const decorators = declarations.flatMap(decoratorsOf);
      const [, [options] = []] = decorators.find(([decorator]) => decorator === 'property') ?? [];
      const entry = declared.get(name);
      const doc = firstDoc([...declarations, ...(entry ? [entry.parent] : [])]);
      const isReadonly = declarations.every(
        (one) => ast.isGetAccessorDeclaration(one) || hasModifier(one, ast.SyntaxKind.ReadonlyKeyword),
      );
      const described = await describeField(startWalk(scope, []), { ...member, doc, isOptional: true });
      // In JavaScript, `this.rows = []` or `= null` says less than the option `type`.
      const isVague = /^(?:any|null|undefined)$/.test(described.type) && entry !== undefined;
      const prop = isVague ? annotate(await byOptions(scope, name, entry), doc) : described;
      return finished(
        withMeta(prop, { readonly: flag(isReadonly) }),
        options ?? entry,
        entry !== undefined || decorators.some(([one]) => one === 'property'),
      );
    });
  const untyped = [...declared].map(async ([name, entry]) =>
    name.startsWith('_') ||
    (await type.getProperty(name))?.declarations.some(({ path }) => !isBuiltInFile(path))
      ? []
      : finished(annotate(await byOptions(scope, name, entry), firstDoc([entry.parent])), entry, true),
  );
  const props = (await Promise.all([...typed, ...untyped])).flat();
  const hasProperty = (attribute: string): boolean =>
    props.some((prop) => getMeta(prop, 'attribute') === attribute);
  const methods = members.filter(({ declarations }) => isMethod(declarations));
  return {
    ...documented.api,
    props: [
      ...props,
      ...[...documented.attributes].flatMap(([attribute, prop]) => (hasProperty(attribute) ? [] : prop)),
    ],
    methods: await Promise.all(methods.map((method) => describeField(startWalk(scope, []), method))),
  };
}

async function byOptions(scope: TypeScope, name: string, options: ast.Node | undefined): Promise<Property> {
  const type = BY_CONSTRUCTOR.get(String((await optionIn(scope, options, 'type')) ?? 'String')) ?? 'any';
  return { ...leaf(type), name, ...(/^(?:\$\$array|object)$/.test(type) && { ofProperty: leaf('any') }) };
}
