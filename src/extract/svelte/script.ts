import * as ast from 'typescript/ast';
import { TypeFlags } from 'typescript/async';
import { withProps } from '../../reference/inherited.ts';
import { flag, withMeta } from '../../reference/meta.ts';
import type { Definition, Property } from '../../reference/types.ts';
import type { Api } from '../api/api.ts';
import { firstDoc } from '../checker/comments.ts';
import { defaultOf } from '../checker/constants.ts';
import { callSignaturesOf, typeOfSymbol } from '../checker/scope.ts';
import { hasModifier, isFunctionNode, nameOf, typeNodeOf, unwrap, writtenName } from '../checker/syntax.ts';
import { isIgnored } from '../docs/comment.ts';
import { annotate } from '../draft/annotate.ts';
import { untypedProp } from '../draft/definitions.ts';
import { withDefault } from '../draft/nodes.ts';
import type { Default } from '../project/literals.ts';
import { describeField } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { alternativesOf, type PropsType } from '../types/prop-alternatives.ts';
import { describeProps } from '../types/props.ts';
import type { Member } from '../types/shapes/shape.ts';
import { startWalk } from '../types/walk.ts';
import { eventsOf } from './events.ts';
import { GENERIC_SCRIPT } from './stand-in.ts';
import type { SvelteMarkup } from './template.ts';

const isCallOf = (node: ast.Node | undefined, name: string): node is ast.CallExpression =>
  node !== undefined && ast.isCallExpression(node) && node.expression.getText() === name;

const variablesIn = (statements: readonly ast.Node[]): ast.VariableDeclaration[] =>
  statements
    .filter(ast.isVariableStatement)
    .flatMap(({ declarationList }) => [...declarationList.declarations]);

/** Props by their type. `initial` has the expression of each default, and a prop that is only destructured. */
export async function typedApi(
  scope: TypeScope,
  type: PropsType,
  owner: string,
  initial = new Map<string, ast.Node | undefined>(),
): Promise<Api> {
  const hints = type.written ? [type.written] : [];
  const alternatives = await alternativesOf(scope, type, [...initial.keys()], hints);
  const definition = await describeProps(scope, alternatives, {
    owner,
    hints,
    defaults: await defaultsIn(scope, initial),
  });
  return { typed: { alternatives, definition } };
}

async function defaultsIn(
  scope: TypeScope,
  initial: Map<string, ast.Node | undefined>,
): Promise<Map<string, Default>> {
  const entries = [...initial].map(async ([name, written]): Promise<[string, Default][]> => {
    const node = isCallOf(written, '$bindable') ? written.arguments[0] : written;
    const given = node && (await defaultOf(scope, node));
    return given ? [[name, given]] : [];
  });
  return new Map((await Promise.all(entries)).flat());
}

interface ScriptApi extends Api {
  /** The variables that hold the props which it does not name. */
  rest?: string[];
}

/** What the script of a component's instance declares: its props, by `$props()` or `export let`, and its exported functions. */
export async function scriptApi(
  scope: TypeScope,
  file: ast.SourceFile,
  markup: SvelteMarkup,
): Promise<ScriptApi> {
  const [start, end] = markup.instance;
  const own = file.statements.filter((one) => one.end > start && one.end <= end + 1);
  const generic = file.statements.find((one) => nameOf(one) === GENERIC_SCRIPT);
  const statements =
    generic && isFunctionNode(generic) && generic.body && ast.isBlock(generic.body)
      ? [...generic.body.statements]
      : own;
  const exported = exportedNames(own);
  const declared = [...variablesIn(statements), ...statements.filter(ast.isFunctionDeclaration)];
  const members = await Promise.all(
    [...exported].flatMap(([name, local]) => {
      const declaration = declared.find((one) => nameOf(one) === local);
      return declaration ? memberOf(scope, name, declaration) : [];
    }),
  );
  const isProp = ({ declarations: [first] }: Member): boolean =>
    !markup.hasRunes &&
    first !== undefined &&
    ast.isVariableDeclaration(first) &&
    !(first.parent.flags & ast.NodeFlags.Const);
  const methods = members
    .filter((member) => !isProp(member))
    .map(async (member) =>
      (await callSignaturesOf(scope, member.type)).length > 0
        ? [await describeField(startWalk(scope, []), { ...member, isOptional: false })]
        : [],
    );
  const runes = variablesIn(statements).find(({ initializer }) =>
    isCallOf(initializer && unwrap(initializer), '$props'),
  );
  const whole = statements.find((one) => nameOf(one) === '$$Props');
  const props = runes
    ? await runeProps(scope, runes)
    : await exportedProps(scope, members.filter(isProp), whole);
  const events = await eventsOf(scope, file, markup, variablesIn(statements));
  return { rest: ['$$restProps', '$$props'], ...props, events, methods: (await Promise.all(methods)).flat() };
}

/** The local name of each export. */
function exportedNames(statements: ast.Node[]): Map<string, string> {
  const names = statements.flatMap((statement): [string, string][] => {
    if (
      ast.isExportDeclaration(statement) &&
      statement.exportClause &&
      ast.isNamedExports(statement.exportClause)
    )
      return statement.exportClause.elements.map(({ name, propertyName = name }) => [
        name.text,
        propertyName.text,
      ]);
    const own = !hasModifier(statement, ast.SyntaxKind.ExportKeyword)
      ? []
      : ast.isFunctionDeclaration(statement)
        ? [statement]
        : variablesIn([statement]);
    return own.flatMap((one) => nameOf(one) ?? []).map((name) => [name, name]);
  });
  return new Map(names);
}

async function memberOf(
  scope: TypeScope,
  name: string,
  declaration: ast.VariableDeclaration | ast.FunctionDeclaration,
): Promise<Member> {
  const symbol = await scope.checker.getSymbolOfNode(declaration);
  const type = await (symbol ? typeOfSymbol(scope, symbol) : scope.checker.getAnyType());
  return {
    name,
    type,
    declarations: [declaration],
    isOptional: 'initializer' in declaration && declaration.initializer !== undefined,
  };
}

async function runeProps(scope: TypeScope, variable: ast.VariableDeclaration): Promise<ScriptApi> {
  const elements = ast.isObjectBindingPattern(variable.name)
    ? variable.name.elements.filter((one) => !one.dotDotDotToken)
    : [];
  const initial = new Map(
    elements.map((one) => [
      writtenName(one.propertyName ?? one.name) ?? '',
      one.initializer && unwrap(one.initializer),
    ]),
  );
  const initializer = variable.initializer as ast.Node;
  const written =
    typeNodeOf(variable) ??
    typeNodeOf(initializer) ??
    (unwrap(initializer) as ast.CallExpression).typeArguments?.[0];
  const props = written && (await scope.checker.getTypeFromTypeNode(written as ast.TypeNode));
  const marked = (prop: Property): Property =>
    withMeta(prop, { bindable: flag(isCallOf(initial.get(prop.name), '$bindable')) });
  if (!props || (props.flags & TypeFlags.Any && !props.isErrorType())) {
    const defaults = await defaultsIn(scope, initial);
    const rest = ast.isObjectBindingPattern(variable.name)
      ? variable.name.elements.filter((one) => one.dotDotDotToken)
      : [variable];
    return {
      rest: rest.flatMap((one) => nameOf(one) ?? []),
      gaps: rest[0] === variable ? ['$props() with no type and no names'] : [],
      props: [...initial.keys()].map((name, at) =>
        marked(annotate(untypedProp(name, defaults.get(name)), firstDoc(elements.slice(at, at + 1)))),
      ),
    };
  }
  const { alternatives, definition } = (
    await typedApi(scope, { props, written }, variable.getSourceFile().fileName, initial)
  ).typed as NonNullable<Api['typed']>;
  const [own] = withProps({ title: '', definitions: [definition] }, (all) => all.map(marked)).definitions;
  return { typed: { alternatives, definition: own as Definition } };
}

async function exportedProps(scope: TypeScope, members: Member[], whole: ast.Node | undefined): Promise<Api> {
  const initial = new Map(
    members.map(({ name, declarations: [first] }) => [
      name,
      (first as ast.VariableDeclaration).initializer as ast.Node | undefined,
    ]),
  );
  const symbol = whole && (await scope.checker.getSymbolOfNode(whole));
  if (whole && symbol)
    return typedApi(
      scope,
      { props: await scope.checker.getDeclaredTypeOfSymbol(symbol) },
      whole.getSourceFile().fileName,
      initial,
    );
  const defaults = await defaultsIn(scope, initial);
  const props = members
    .filter(({ declarations }) => !isIgnored(firstDoc(declarations)))
    .map(async (member) => {
      const prop = await describeField(startWalk(scope, []), member);
      const given = defaults.get(member.name);
      return given ? withDefault(prop, given) : prop;
    });
  return { props: await Promise.all(props) };
}
