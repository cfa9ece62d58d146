import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { joined, type Api } from '../api/api.ts';
import { initialValues, instanceAt, membersByName } from '../api/classes.ts';
import { listenerOf } from '../api/event.ts';
import { lineageOf } from '../api/lineage.ts';
import { firstDoc } from '../checker/comments.ts';
import { defaultOf } from '../checker/constants.ts';
import { callSignaturesOf, symbolOfType, typeArgumentsOf, typeOfSymbol } from '../checker/scope.ts';
import { isClassNode } from '../checker/syntax.ts';
import { isIgnored } from '../docs/comment.ts';
import { annotate } from '../draft/annotate.ts';
import { withDefault } from '../draft/nodes.ts';
import { describeField, describeType } from '../types/describe.ts';
import { isFrameworkType, type TypeScope } from '../types/dialect.ts';
import { parametersOf } from '../types/shapes/function.ts';
import { startWalk } from '../types/walk.ts';
import { makerOf, metadataOf, type HostDirective, type TemplateBinding } from './bindings.ts';

/** A member of the class. Its `declarations` go on into the classes that it overrides. */
interface Field {
  type: Type;
  declarations: ast.Node[];
  initial?: ast.Node;
}

/** The parameter that takes what a template writes: a transform's, or that of a setter which takes more than its getter gives. */
async function parameterOf(
  scope: TypeScope,
  { transform }: TemplateBinding,
  { declarations }: Field,
): Promise<Field | undefined> {
  const setter = declarations.find(ast.isSetAccessorDeclaration)?.parameters[0];
  const getter = declarations.find(ast.isGetAccessorDeclaration);
  const node =
    transform ?? (getter && getter.type?.getText() !== setter?.type?.getText() ? setter : undefined);
  const type = node && (await scope.checker.getTypeAtLocation(node));
  if (!type || !transform) return type && { type, declarations: [node] };
  const [signature] = await callSignaturesOf(scope, type);
  return signature && (await parametersOf(scope, signature))[0];
}

/** A transform that takes anything, such as `booleanAttribute`, is best told by what it gives. */
async function acceptedType(scope: TypeScope, type: Type, taken?: Type): Promise<Type> {
  const isSignal = isFrameworkType(scope, await symbolOfType(scope, type), /^(?:Input|Model)Signal/);
  const [read = type, written] = isSignal ? await typeArgumentsOf(scope, type) : [type, taken];
  return written && !(written.flags & (TypeFlags.Unknown | TypeFlags.Any)) ? written : read;
}

async function inputOf(scope: TypeScope, binding: TemplateBinding, field: Field): Promise<Property> {
  const { name, isRequired } = binding;
  const { declarations } = field;
  const made = declarations[0] && (await makerOf(scope, declarations[0]));
  const initial = made ? made.initial : field.initial;
  const parameter = await parameterOf(scope, binding, field);
  const type = await acceptedType(scope, field.type, parameter?.type);
  const [prop, given] = await Promise.all([
    describeField(startWalk(scope, parameter?.declarations ?? []), {
      name,
      type,
      declarations,
      isOptional: !isRequired,
    }),
    initial && !isRequired ? defaultOf(scope, initial) : undefined,
  ]);
  const transform =
    binding.transform && (ast.isIdentifier(binding.transform) ? binding.transform.text : 'inline');
  return withMeta(given ? withDefault(prop, given) : prop, { transform });
}

async function outputOf(
  scope: TypeScope,
  { name }: TemplateBinding,
  { type, declarations }: Field,
): Promise<Property> {
  const [value] = await typeArgumentsOf(scope, type);
  const parameter =
    value && !(value.flags & TypeFlags.Void) && (await describeType(startWalk(scope, declarations), value));
  const parameters = parameter ? [withMeta({ ...parameter, name: 'value' }, { required: 'true' })] : [];
  const { description, tags } = firstDoc(declarations);
  // A model's other tags are about its value.
  const own = tags.filter((tag) => /^(?:deprecated|internal|since|see|param)$/.test(tag.name));
  return annotate(listenerOf(name, parameters, name), { description, tags: own });
}

/** What a host takes for a directive: what it exposes of it, and all that the directive has exposed of others. */
async function hostedApi(
  scope: TypeScope,
  { directive, exposed }: HostDirective,
  open: Type[],
): Promise<Api> {
  const type = await instanceAt(scope, directive);
  const api = type && !open.includes(type) ? await directiveApi(scope, type, open) : undefined;
  if (!api) return { gaps: exposed.length > 0 ? [directive.getText()] : [] };
  const picked = (kind: TemplateBinding['kind'], nodes: Property[] = []): Property[] =>
    exposed.flatMap(({ member, name, ...one }) => {
      const node = one.kind === kind && nodes.find((other) => other.name === member);
      return node ? withMeta({ ...node, name }, { event: kind === 'outputs' ? name : undefined }) : [];
    });
  return joined([api.hosted, { props: picked('inputs', api.props), events: picked('outputs', api.events) }]);
}

/** The inputs and outputs of a component or a directive, by their names in a template. Nothing for another type. */
export async function directiveApi(
  scope: TypeScope,
  type: Type,
  open: Type[] = [],
): Promise<(Api & { hosted: Api }) | undefined> {
  const lineage = await lineageOf(scope, type);
  const classes = lineage.declarations.filter(isClassNode);
  const all = (await Promise.all(classes.map((owner) => metadataOf(scope, owner)))).filter(
    (one) => one !== undefined,
  );
  if (all.length === 0) return undefined;
  const members = membersByName(classes);
  const initial = initialValues(classes);
  const parts = all
    .flatMap(({ bindings }) => bindings)
    .filter(
      (one, at, list) => at === list.findIndex(({ kind, name }) => kind === one.kind && name === one.name),
    )
    .map(async (binding): Promise<Api> => {
      const declarations = members.get(binding.member) ?? [];
      if (isIgnored(firstDoc(declarations))) return {};
      const symbol =
        (await type.getProperty(binding.member)) ??
        (declarations[0] && (await scope.checker.getSymbolOfNode(declarations[0])));
      const own = await (symbol ? typeOfSymbol(scope, symbol) : scope.checker.getAnyType());
      const field = { type: own, declarations, initial: initial.get(binding.member) };
      return binding.kind === 'inputs'
        ? { props: [await inputOf(scope, binding, field)] }
        : { events: [await outputOf(scope, binding, field)] };
    });
  const hosts = all.flatMap(({ hostDirectives }) => hostDirectives);
  const hosted = joined(await Promise.all(hosts.map((host) => hostedApi(scope, host, [...open, type]))));
  const gaps = [...lineage.gaps, ...all.flatMap((one) => one.gaps)];
  return {
    ...joined([hosted, ...(await Promise.all(parts)), { gaps }]),
    doc: firstDoc(classes.slice(0, 1)),
    hosted,
  };
}
