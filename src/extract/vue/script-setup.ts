import * as ast from 'typescript/ast';
import { withMeta } from '../../reference/meta.ts';
import { joined, type Api } from '../api/api.ts';
import { camelize } from '../api/event.ts';
import type { ReaderScope } from '../api/reader.ts';
import { firstDoc } from '../checker/comments.ts';
import { objectEntries } from '../checker/constants.ts';
import { isFunctionNode, nameOf, unwrap, writtenName } from '../checker/syntax.ts';
import { isEmptyDoc, parseDoc, unframe, type Doc } from '../docs/comment.ts';
import { withDefault } from '../draft/nodes.ts';
import { eventProp, runtimeEvents, typedEvents } from './events.ts';
import { methodsIn } from './methods.ts';
import { runtimeProp, runtimeProps } from './runtime-props.ts';
import { typedSlots } from './slots.ts';
import { GENERIC_SETUP, SETUP_OPTIONS } from './stand-in.ts';
import { typedProps } from './typed-props.ts';
import { gapAt, isFunction, typeAt, vueDefault } from './values.ts';

/** A call of a macro, with the statement or the variable that it stands in. */
interface Macro {
  call: ast.CallExpression;
  place: ast.Node;
}

type ReadOptions = (options: ast.Node) => Promise<Api>;

const variablesIn = (statements: readonly ast.Node[]): ast.VariableDeclaration[] =>
  statements
    .filter(ast.isVariableStatement)
    .flatMap(({ declarationList }) => [...declarationList.declarations]);

/** What the macros of a `<script setup>` declare, after the options beside it. */
export async function scriptSetupApi(
  scope: ReaderScope,
  file: ast.SourceFile,
  readOptions: ReadOptions,
): Promise<Api> {
  const variable = (name: string): ast.VariableDeclaration | undefined =>
    variablesIn(file.statements).find((one) => nameOf(one) === name);
  const generic = variable(GENERIC_SETUP)?.initializer;
  const body = generic && isFunctionNode(generic) ? generic.body : undefined;
  const macros = macrosIn(body && ast.isBlock(body) ? body.statements : file.statements);
  const beside = variable(SETUP_OPTIONS);
  const parts = await Promise.all([
    beside?.initializer && readOptions(beside.initializer),
    ...macros.map((macro) => apiOfMacro(scope, macro, readOptions)),
  ]);
  const places = (name: RegExp): ast.Node[] =>
    macros.filter(({ call }) => name.test(call.expression.getText())).map(({ place }) => place);
  const docs = [
    firstDoc([...(beside ? [beside] : []), ...places(/^defineOptions$/)]),
    openingDoc(file),
    firstDoc(places(/^(?:defineProps|withDefaults)$/)),
  ];
  return { ...joined(parts), doc: docs.find((doc) => doc && !isEmptyDoc(doc)) };
}

function macrosIn(statements: readonly ast.Node[]): Macro[] {
  return statements.flatMap((statement) => {
    const places = ast.isExpressionStatement(statement)
      ? [[statement, statement.expression]]
      : variablesIn([statement]).map((one) => [one, one.initializer]);
    return places.flatMap(([place, value]) => {
      const call = value && unwrap(value);
      return place && call && ast.isCallExpression(call) && ast.isIdentifier(call.expression)
        ? [{ call, place }]
        : [];
    });
  });
}

/** A comment that opens the script, and that no declaration below it owns. */
function openingDoc(file: ast.SourceFile): Doc | undefined {
  const [whole = '', comment] = /^\s*(\/\*\*[^]*?\*\/)/.exec(file.text) ?? [];
  const isApart = /^(?:\s*\n\s*\n|\s*(?:\/\*\*|import\b|;))/.test(file.text.slice(whole.length));
  const doc = comment && isApart ? parseDoc(unframe(comment)) : undefined;
  return doc?.tags.some(({ name }) => /^(?:license|typedef)$/.test(name)) ? undefined : doc;
}

async function apiOfMacro(
  scope: ReaderScope,
  macro: Macro,
  readOptions: ReadOptions,
): Promise<Api | undefined> {
  const { call } = macro;
  const [argument] = call.arguments;
  const [written] = call.typeArguments ?? [];
  switch (call.expression.getText()) {
    case 'withDefaults':
      return argument && ast.isCallExpression(argument)
        ? propsOf(scope, { ...macro, call: argument }, call.arguments[1])
        : undefined;
    case 'defineProps':
      return propsOf(scope, macro);
    case 'defineModel':
      return modelOf(scope, macro);
    case 'defineEmits':
      if (written) return typedEvents(scope, await scope.checker.getTypeFromTypeNode(written), written);
      return argument && runtimeEvents(scope, argument, await typeAt(scope, argument));
    case 'defineSlots': {
      const type = written && (await scope.checker.getTypeFromTypeNode(written));
      return (
        type && (type.isErrorType() ? { gaps: [gapAt(written)] } : { slots: await typedSlots(scope, type) })
      );
    }
    case 'defineExpose':
      return argument && { methods: await methodsIn(scope, argument) };
    case 'defineOptions':
      return argument && readOptions(argument);
    default:
      return undefined;
  }
}

async function propsOf(
  scope: ReaderScope,
  { call, place }: Macro,
  withDefaults?: ast.Node,
): Promise<Api | undefined> {
  const pattern =
    ast.isVariableDeclaration(place) && ast.isObjectBindingPattern(place.name) ? place.name.elements : [];
  const defaults = new Map([
    ...(withDefaults ? (await objectEntries(scope, withDefaults)).entries : []),
    ...pattern.flatMap(({ propertyName, name, initializer }) =>
      initializer ? [[writtenName(propertyName ?? name) ?? '', initializer] as const] : [],
    ),
  ]);
  const [argument] = call.arguments;
  const [written] = call.typeArguments ?? [];
  if (written)
    return typedProps(scope, {
      type: await scope.checker.getTypeFromTypeNode(written),
      written,
      defaults,
      owner: call.getSourceFile().fileName,
    });
  const api = argument && (await runtimeProps(scope, argument, await typeAt(scope, argument)));
  const props = (api?.props ?? []).map(async (prop) => {
    const node = defaults.get(prop.name);
    const given = node && (await vueDefault(scope, node, isFunction(prop)));
    return given ? withDefault(prop, given) : prop;
  });
  return { ...api, props: await Promise.all(props) };
}

async function modelOf(scope: ReaderScope, { call, place }: Macro): Promise<Api | undefined> {
  const [first, second] = call.arguments;
  const [written] = call.typeArguments ?? [];
  const isNamed = first && (ast.isStringLiteral(first) || ast.isNoSubstitutionTemplateLiteral(first));
  const [name, node] = isNamed ? [first.text, second] : ['modelValue', first];
  const type = await (node ? typeAt(scope, node) : scope.checker.getAnyType());
  const declared = written && (await scope.checker.getTypeFromTypeNode(written));
  const declarations = written ? [place, written] : [place];
  const prop = await runtimeProp(
    scope,
    { name, type, node, isOptional: true, declarations },
    { within: scope, declared },
  );
  if (!prop) return undefined;
  const kept = prop.meta?.filter((entry) =>
    /^(?:nullable|signature|discriminator|unresolved)$/.test(entry.name),
  );
  const value = withMeta({ ...prop, name: 'value', description: '', meta: kept }, { required: 'true' });
  return { props: [prop], events: eventProp(`update:${camelize(name)}`, [value], []) };
}
