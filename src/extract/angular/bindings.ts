import * as ast from 'typescript/ast';
import { ownValue } from '../../values/data.ts';
import {
  decoratorsOf,
  fixedValue,
  invocationOf,
  membersByName,
  optionIn,
  optionNode,
  staticMember,
} from '../api/classes.ts';
import { followConstant } from '../checker/constants.ts';
import { childrenOf, nameOf, onlyResult, typeNodeOf, unwrap } from '../checker/syntax.ts';
import type { TypeScope } from '../types/dialect.ts';

/** A member as a template binds it. */
export interface TemplateBinding {
  kind: 'inputs' | 'outputs';
  member: string;
  /** The name in a template. */
  name: string;
  isRequired?: boolean;
  transform?: ast.Node;
}

/** A directive that a class puts on its host. Only what is `exposed` can be bound there: `member` is the directive's own name for it. */
export interface HostDirective {
  directive: ast.Node;
  exposed: TemplateBinding[];
}

export interface Metadata {
  selector?: string;
  bindings: TemplateBinding[];
  hostDirectives: HostDirective[];
  gaps: string[];
}

const KINDS = ['inputs', 'outputs'] as const;
/** The places of these among the type arguments of a compiled class's definition. */
const COMPILED = { selector: 1, inputs: 3, outputs: 4, hostDirectives: 8 };

/** What one class says of itself, without its bases. Nothing for a class that is no component or directive. */
export async function metadataOf(scope: TypeScope, owner: ast.Node): Promise<Metadata | undefined> {
  const compiled = typeNodeOf(staticMember(owner, /^ɵ(?:cmp|dir)$/) ?? owner);
  if (compiled && ast.isTypeReferenceNode(compiled)) return compiledMetadata(compiled.typeArguments ?? []);
  const decorator = (await decoratorsOf(scope, owner)).find(
    ({ name, isFrameworks }) => isFrameworks && /^(?:Component|Directive)$/.test(name),
  );
  if (!decorator) return undefined;
  const [options] = decorator.args;
  const gaps = [] as string[];
  const listed = await listedBindings(scope, options, gaps);
  const hosts = (await itemsOf(scope, await optionNode(scope, options, 'hostDirectives'), gaps)).map(
    async (item): Promise<HostDirective> => {
      const given = unwrap((await optionNode(scope, item, 'directive')) ?? item);
      // `forwardRef(() => Directive)`
      const deferred = ast.isCallExpression(given) && given.arguments[0] && onlyResult(given.arguments[0]);
      return { directive: deferred || given, exposed: await listedBindings(scope, item, gaps) };
    },
  );
  const members = [...membersByName([owner])].flatMap(([name, nodes]) =>
    nodes.map((node) => (name ? memberBindings(scope, name, node) : [])),
  );
  const selector = await optionIn(scope, options, 'selector');
  return {
    selector: typeof selector === 'string' ? selector : undefined,
    bindings: [...listed, ...(await Promise.all(members)).flat()],
    hostDirectives: await Promise.all(hosts),
    gaps,
  };
}

async function itemsOf(scope: TypeScope, written: ast.Node | undefined, gaps: string[]): Promise<ast.Node[]> {
  const list = written && (await followConstant(scope, written));
  if (!list || !ast.isArrayLiteralExpression(list)) return (list && gaps.push(list.getText()), []);
  const items = list.elements.map((one) =>
    ast.isSpreadElement(one) ? itemsOf(scope, one.expression, gaps) : [one],
  );
  return (await Promise.all(items)).flat();
}

/** `inputs: ['member: name', { name, alias }]`, and the same of `outputs`. */
async function listedBindings(
  scope: TypeScope,
  options: ast.Node | undefined,
  gaps: string[],
): Promise<TemplateBinding[]> {
  const lists = KINDS.map(async (kind) => {
    const items = await itemsOf(scope, await optionNode(scope, options, kind), gaps);
    const bindings = items.map(async (item): Promise<TemplateBinding[]> => {
      const text = (await optionIn(scope, item, 'name')) ?? (await fixedValue(scope, item));
      if (typeof text !== 'string') return (gaps.push(item.getText()), []);
      const [member = '', name] = text.split(':').map((part) => part.trim());
      return [await withOptions(scope, { kind, member, name: name ?? member }, item)];
    });
    return (await Promise.all(bindings)).flat();
  });
  return (await Promise.all(lists)).flat();
}

async function withOptions(
  scope: TypeScope,
  binding: TemplateBinding,
  options: ast.Node | undefined,
): Promise<TemplateBinding> {
  const [alias, isRequired, transform] = await Promise.all([
    optionIn(scope, options, 'alias'),
    optionIn(scope, options, 'required'),
    optionNode(scope, options, 'transform'),
  ]);
  const name = typeof alias === 'string' ? alias : binding.name;
  return { ...binding, name, isRequired: binding.isRequired || isRequired === true, transform };
}

/** By `@Input` or `@Output`, or by the function that makes the member's value. */
async function memberBindings(scope: TypeScope, member: string, node: ast.Node): Promise<TemplateBinding[]> {
  for (const { name, isFrameworks, args } of await decoratorsOf(scope, node)) {
    if (!isFrameworks || !/^(?:In|Out)put$/.test(name)) continue;
    const kind = KINDS[Number(name === 'Output')] ?? 'inputs';
    const alias = await fixedValue(scope, args[0]);
    return [
      await withOptions(scope, { kind, member, name: typeof alias === 'string' ? alias : member }, args[0]),
    ];
  }
  const made = await makerOf(scope, node);
  if (!made) return [];
  const { maker, isRequired, options } = made;
  const kind = maker.startsWith('output') ? 'outputs' : 'inputs';
  const binding = await withOptions(scope, { kind, member, name: member, isRequired }, options);
  return maker === 'model'
    ? [binding, { kind: 'outputs', member, name: `${binding.name}Change` }]
    : [binding];
}

/** The call of `input`, `model` or `output` that a field starts as. */
export async function makerOf(
  scope: TypeScope,
  field: ast.Node,
): Promise<{ maker: string; isRequired: boolean; initial?: ast.Node; options?: ast.Node } | undefined> {
  const call = ast.isPropertyDeclaration(field) && field.initializer && unwrap(field.initializer);
  if (!call || !ast.isCallExpression(call)) return undefined;
  const { expression } = call;
  const isRequired = ast.isPropertyAccessExpression(expression) && expression.name.text === 'required';
  const { name: maker, isFrameworks } = await invocationOf(
    scope,
    isRequired ? expression.expression : expression,
  );
  if (!isFrameworks || !/^(?:input|model|output|outputFromObservable)$/.test(maker)) return undefined;
  const [first, second] = call.arguments;
  return isRequired || maker === 'output'
    ? { maker, isRequired, options: first }
    : { maker, isRequired, initial: first, options: second };
}

/** A type that is written as data is. */
function dataOf(type: ast.Node | undefined): unknown {
  if (!type || ast.isTypeQueryNode(type)) return type?.exprName;
  if (ast.isTupleTypeNode(type)) return type.elements.map(dataOf);
  if (ast.isTypeLiteralNode(type))
    return Object.fromEntries(type.members.map((one) => [nameOf(one), dataOf(typeNodeOf(one))]));
  const [literal] = childrenOf(type);
  return literal && ast.isStringLiteral(literal) ? literal.text : type.getText() === 'true';
}

function compiledMetadata(types: readonly ast.Node[]): Metadata {
  const bindingsIn = (holder: (kind: TemplateBinding['kind']) => unknown): TemplateBinding[] =>
    KINDS.flatMap((kind) =>
      Object.entries(holder(kind) || {}).map(([member, entry]) => ({
        kind,
        member,
        name: String(typeof entry === 'string' ? entry : ownValue(entry, 'alias') || member),
        isRequired: ownValue(entry, 'required') === true,
      })),
    );
  const selector = dataOf(types[COMPILED.selector]);
  const hosts = dataOf(types[COMPILED.hostDirectives]);
  return {
    selector: typeof selector === 'string' ? selector : undefined,
    bindings: bindingsIn((kind) => dataOf(types[COMPILED[kind]])),
    hostDirectives: (Array.isArray(hosts) ? hosts : []).map((host) => ({
      directive: ownValue(host, 'directive') as ast.Node,
      exposed: bindingsIn((kind) => ownValue(host, kind)),
    })),
    gaps: [],
  };
}
