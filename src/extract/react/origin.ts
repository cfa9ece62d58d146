import * as ast from 'typescript/ast';
import { isFunctionNode } from '../checker/syntax.ts';
import { digest } from '../project/digest.ts';
import type { Default } from '../project/literals.ts';
import type { Candidate } from '../types/candidate.ts';
import type { TypeScope } from '../types/dialect.ts';
import type { Implementation } from './implementation.ts';
import { flowOf } from './props-flow.ts';
import { parameterDocs } from './props.ts';
import { isTransparent } from './wrappers/transparent.ts';

/** Stands for all that a component's definitions are made from: its type's sources, and what its code says of the props. */
export async function originOf(
  scope: TypeScope,
  { path, typesDigest }: Candidate,
  implementation: Implementation,
  defaults: Map<string, Default>,
): Promise<string> {
  const { trail, body } = implementation;
  // Any other wrapper could make props of what the function returns.
  const isAsWritten = trail.every((node) => !ast.isCallExpression(node) || isTransparent(node));
  const [types, { destructured }] = await Promise.all([
    typesDigest?.(body && isFunctionNode(body) && isAsWritten ? body : undefined),
    flowOf(scope, body),
  ]);
  const facts = [path, types, [...destructured.keys()], [...defaults], [...parameterDocs(implementation)]];
  return digest(JSON.stringify(facts));
}
