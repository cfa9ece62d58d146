import * as ast from 'typescript/ast';
import { joined, type Api } from '../api/api.ts';
import type { ReaderScope } from '../api/reader.ts';
import { followConstant, objectEntries, type CallScope } from '../checker/constants.ts';
import { runtimeEvents } from './events.ts';
import { methodsIn } from './methods.ts';
import { runtimeProps } from './runtime-props.ts';
import { typedSlots } from './slots.ts';
import { gapAt, namesIn, typeAt } from './values.ts';

const TELLING = /^(?:setup|render|template|props|emits|mixins)$/;
const OTHER =
  /^(?:name|extends|components|directives|inheritAttrs|data|computed|methods|watch|provide|inject|expose|slots|model|created|(?:un)?mounted|updated|(?:de)?activated|before[A-Z]\w+)$/;

/** Whether an object that nothing else marks as a component has a component's options, and little besides. */
export function looksLikeOptions(keys: string[]): boolean {
  const known = keys.filter((key) => TELLING.test(key) || OTHER.test(key));
  return keys.some((key) => TELLING.test(key)) && known.length >= keys.length * 0.75;
}

/** What an object of options declares, after what it extends and mixes in. */
export async function optionsApi(
  scope: ReaderScope,
  object: ast.Node,
  readBase: (base: ast.Node) => Promise<Api | undefined>,
  within: CallScope,
): Promise<Api> {
  const { entries, isWhole } = await objectEntries(within, object);
  const read = async <Result>(
    key: string,
    run: (node: ast.Node) => Promise<Result>,
  ): Promise<Result | undefined> => {
    const node = entries.get(key);
    return node && run(node);
  };
  const mixins = await read('mixins', (node) => followConstant(scope, node));
  const bases = [
    entries.get('extends') ?? [],
    mixins && ast.isArrayLiteralExpression(mixins) ? [...mixins.elements] : (mixins ?? []),
  ].flat();
  const [inherited, props, events, slots, methods, exposed, name] = await Promise.all([
    Promise.all(bases.map(async (base) => (await readBase(base)) ?? { gaps: [gapAt(base)] })),
    read('props', async (node) => runtimeProps(scope, node, await typeAt(scope, node), within)),
    read('emits', async (node) => runtimeEvents(scope, node, await typeAt(scope, node), within)),
    read('slots', async (node) => {
      const [written] =
        ast.isAsExpression(node) && ast.isTypeReferenceNode(node.type) ? (node.type.typeArguments ?? []) : [];
      const [type] = written
        ? [await scope.checker.getTypeFromTypeNode(written)]
        : await (await typeAt(scope, node)).getAliasTypeArguments();
      return type && typedSlots(scope, type);
    }),
    read('methods', (node) => methodsIn(scope, node)),
    read('expose', async (node) => namesIn(scope, node, await typeAt(scope, node))),
    read('name', (node) => followConstant(within, node)),
  ]);
  const api = joined([
    ...inherited,
    props,
    events,
    { slots, methods, gaps: isWhole ? [] : [gapAt(undefined)] },
  ]);
  return {
    ...api,
    methods: api.methods?.filter((method) => exposed?.names.has(method.name) ?? true),
    name: name && ast.isStringLiteral(name) ? name.text : undefined,
    doc: undefined,
  };
}
