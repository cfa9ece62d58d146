import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { ownValue } from '../../reference/values.ts';
import { joined, type Api } from '../api/api.ts';
import { decoratorsOf, instanceMembers, lineageOf, optionIn } from '../api/classes.ts';
import { listenerOf } from '../api/event.ts';
import { plainDialect } from '../api/plain-dialect.ts';
import type { Reader, ReaderScope } from '../api/reader.ts';
import { firstDoc } from '../checker/comments.ts';
import { defaultOf } from '../checker/constants.ts';
import { symbolOfType, typeArgumentsOf } from '../checker/scope.ts';
import { calleeName, childrenOf, isClassNode, nameOf, typeNodeOf } from '../checker/syntax.ts';
import { annotate } from '../draft/annotate.ts';
import { withDefault } from '../draft/nodes.ts';
import { describeField, describeType } from '../types/describe.ts';
import { isFromFramework } from '../types/dialect.ts';
import type { Member } from '../types/shapes/shape.ts';
import { startWalk } from '../types/walk.ts';

const INPUT = /^(?:InputSignal(?:WithTransform)?|ModelSignal)$/;
const OUTPUT = /^Output(?:Emitter)?Ref$/;

/** The prop or the event that a member is, or both. Nothing for the class's other members. */
async function partOf(
  scope: ReaderScope,
  member: Member,
  listed: { inputs: string[]; outputs: string[] },
): Promise<Api> {
  const { name, declarations } = member;
  const decorators = new Map(declarations.flatMap(decoratorsOf));
  const symbol = await symbolOfType(scope, member.type);
  const kind = isFromFramework(scope, symbol) ? (symbol?.name ?? '') : '';
  const [value, written] = await typeArgumentsOf(scope, member.type);
  const initializer = declarations.find(ast.isPropertyDeclaration)?.initializer;
  const walk = startWalk(scope, declarations);
  const event = async (eventName: string): Promise<Property> => {
    const parameters =
      value && !(value.flags & TypeFlags.Void)
        ? [withMeta({ ...(await describeType(walk, value)), name: 'value' }, { required: 'true' })]
        : [];
    return listenerOf(eventName, parameters, eventName);
  };
  if (OUTPUT.test(kind) || decorators.has('Output') || listed.outputs.includes(name))
    return { events: [annotate(await event(name), firstDoc(declarations))] };
  const isSignal = INPUT.test(kind);
  if (!isSignal && !decorators.has('Input') && !listed.inputs.includes(name)) return {};
  const call = isSignal && initializer && ast.isCallExpression(initializer) ? initializer : undefined;
  const isRequired = isSignal
    ? call !== undefined && calleeName(call) === 'required'
    : (await optionIn(scope, decorators.get('Input')?.[0], 'required')) === true;
  // A transform that takes anything, such as `booleanAttribute`, is best told by what it gives.
  const type = !isSignal
    ? member.type
    : written && !(written.flags & (TypeFlags.Unknown | TypeFlags.Any))
      ? written
      : (value ?? member.type);
  const initial = isSignal ? !isRequired && call?.arguments[0] : initializer;
  const [prop, given] = await Promise.all([
    describeField(walk, { ...member, type, isOptional: !isRequired }),
    initial ? defaultOf(scope, initial) : undefined,
  ]);
  return {
    props: [given ? withDefault(prop, given) : prop],
    events: kind === 'ModelSignal' ? [await event(`${name}Change`)] : [],
  };
}

async function apiOfInstance(scope: ReaderScope, type: Type): Promise<Api | undefined> {
  const classes = (await lineageOf(scope, type)).filter(isClassNode);
  const options = classes
    .flatMap(decoratorsOf)
    .flatMap(([name, [first]]) => (/^(?:Component|Directive)$/.test(name) ? [first] : []));
  // A package's class has been compiled, and lists its inputs and outputs in a type.
  const compiled = classes
    .flatMap(childrenOf)
    .flatMap((one) =>
      /^ɵ(?:cmp|dir)$/.test(nameOf(one) ?? '') ? (typeNodeOf(one) as ast.TypeReferenceNode) : [],
    );
  if (options.length + compiled.length === 0) return undefined;
  const namesOf = async (key: string, at: number): Promise<string[]> => [
    ...(await Promise.all(options.map((one) => optionIn(scope, one, key))))
      .flat()
      .map((entry) => String(ownValue(entry, 'name') ?? entry).replace(/:.*/, '')),
    ...compiled.flatMap(({ typeArguments }) =>
      (typeArguments?.[at] ? childrenOf(typeArguments[at]) : []).flatMap((one) => nameOf(one) ?? []),
    ),
  ];
  const listed = { inputs: await namesOf('inputs', 3), outputs: await namesOf('outputs', 4) };
  const parts = await Promise.all(
    (await instanceMembers(scope, type)).map((member) => partOf(scope, member, listed)),
  );
  return { ...joined(parts), doc: firstDoc(classes.slice(0, 1)) };
}

/** Its components are read where a story's type names one. */
export const ANGULAR_READER: Reader = {
  dialect: plainDialect(/\/node_modules\/(?:@angular\/core|rxjs)\//),
  apiOfInstance,
};
