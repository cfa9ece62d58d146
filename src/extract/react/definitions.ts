import * as ast from 'typescript/ast';
import type { Type } from 'typescript/async';
import { getMeta } from '../../reference/meta.ts';
import type { Definition } from '../../reference/types.ts';
import { defaultOf } from '../checker/constants.ts';
import { addressesToOpen, UNTYPED, type Draft } from '../draft/engine.ts';
import { definitionOf, withDefault } from '../draft/nodes.ts';
import { packageNameOf } from '../project/paths.ts';
import type { Candidate } from '../types/candidate.ts';
import { ownerOfFile } from '../types/depth/owner.ts';
import type { TypeScope } from '../types/dialect.ts';
import { inheritedTables } from '../types/inherited.ts';
import { linkDefinitions } from '../types/link.ts';
import { packagesOf } from '../types/props.ts';
import type { Member } from '../types/shapes/shape.ts';
import { describeValue } from '../types/value.ts';
import type { Classification } from './classify.ts';
import { defaultsInCode } from './defaults/index.ts';
import type { Implementation } from './implementation.ts';
import { methodsDefinition } from './methods.ts';
import { originOf } from './origin.ts';
import { hintsOf, propsDefinition } from './props.ts';

/** A component's or a context's definitions, linked and whole. */
export async function definitionsOf(
  scope: TypeScope,
  classified: Classification,
  implementation: Implementation,
  candidate: Candidate,
): Promise<
  Pick<
    Draft,
    'type' | 'definitions' | 'packages' | 'tables' | 'isUntyped' | 'inferred' | 'origin' | 'foreign'
  >
> {
  const { path, declarations, extras, typesDigest } = candidate;
  const open = addressesToOpen(extras, path);
  const owner = declarations[0]?.getSourceFile().fileName ?? '';
  const home = ownerOfFile(scope, owner) === 'package' ? packageNameOf(owner) : undefined;
  if (classified.kind === 'context') {
    const value = await valueDefinition(scope, classified.value, implementation);
    return {
      type: 'context',
      definitions: await linkDefinitions(scope, [value], { hints: implementation.trail, home, open }),
    };
  }
  const inCode = typesDigest && (await defaultsInCode(scope, implementation));
  const findOrigin = (): Promise<string> | undefined =>
    inCode && originOf(scope, candidate, implementation, inCode);
  const known = extras?.earlier?.size ? await findOrigin() : undefined;
  const same = known && extras?.earlier?.get(known);
  if (same)
    return {
      type: 'component',
      definitions: same.reference.definitions,
      packages: same.reference.context.packages,
      foreign: same.foreign,
      origin: known,
    };

  const hints = await hintsOf(scope, classified.overloads, implementation);
  const [{ definition, alternatives, defaults }, methods] = await Promise.all([
    propsDefinition(scope, classified.overloads, implementation, { owner, hints, inCode }),
    methodsDefinition(scope, classified.instance, classified.overloads.at(-1)?.props),
  ]);
  const members = alternatives.flatMap(({ fields }) => fields.members);
  const inferred = members
    .filter(({ declarations }) => declarations.every(ast.isBindingElement))
    .map(({ name }) => name);
  const isUntyped = getMeta(definition, 'unresolved') === UNTYPED;
  const canBeKept = defaults === inCode && !isUntyped && inferred.length === 0;
  return {
    type: 'component',
    inferred,
    foreign: [...new Set(members.filter(isForeign).map(({ name }) => name))],
    isUntyped,
    definitions: await linkDefinitions(scope, [definition, ...methods], { hints, home, open }),
    packages: packagesOf(scope, alternatives, owner),
    tables: extras?.tables ? await inheritedTables(scope, alternatives) : undefined,
    origin: canBeKept ? (known ?? (await findOrigin())) : undefined,
  };
}

const isForeign = ({ first }: Member): boolean =>
  first !== undefined &&
  ast.isInterfaceDeclaration(first.parent) &&
  first.getSourceFile().fileName.includes('node_modules');

async function valueDefinition(
  scope: TypeScope,
  value: Type,
  { trail }: Implementation,
): Promise<Definition> {
  const body = await describeValue(scope, value, trail);
  const [initial] = trail.find(ast.isCallExpression)?.arguments ?? [];
  const given = initial && (await defaultOf(scope, initial));
  return definitionOf({ title: 'Value' }, given ? withDefault(body, given) : body);
}
