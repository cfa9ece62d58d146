import { TypeFlags, type Type } from 'typescript/async';
import { typeOfSymbol } from '../checker/scope.ts';
import { isIgnored } from '../docs/comment.ts';
import { isComponentName, isHookName, type Draft } from '../draft/engine.ts';
import type { Candidate } from '../types/candidate.ts';
import type { TypeScope } from '../types/dialect.ts';
import { classify, type Classification } from './classify.ts';
import { definitionsOf } from './definitions.ts';
import { headingOf, type Heading } from './heading.ts';
import { implementationOf, type Implementation } from './implementation.ts';
import { mayHoldComponents, membersOf } from './members.ts';

const MOST_MEMBER_DEPTH = 4;

/** The whole pipeline for one export: the candidate if it is a component, then the components that are its members. */
export async function readComponent(
  scope: TypeScope,
  candidate: Candidate,
  outer: Type[] = [],
): Promise<Draft[]> {
  const { path, type } = candidate;
  if (outer.includes(type) || path.length > MOST_MEMBER_DEPTH) return [];
  const byType = await classify(scope, type);
  if (!byType && !(await mayHoldComponents(scope, candidate))) return [];
  const implementation = await implementationOf(scope, candidate.implementedBy ?? candidate.declarations);
  const classified = byType ?? (await classifyBehindAny(scope, type, implementation));
  const heading = headingOf(candidate, implementation);
  if (isIgnored(heading.doc) || (classified && !isPlausible(classified, heading, implementation))) return [];

  const readMembers = async (): Promise<Draft[]> => {
    const members = classified?.kind === 'context' ? [] : await membersOf(scope, candidate, implementation);
    const drafts = await Promise.all(members.map((member) => readComponent(scope, member, [...outer, type])));
    return drafts.flat().map((draft) => ({ ...draft, declaredName: heading.declaredName }));
  };
  const [body, members] = await Promise.all([
    classified && definitionsOf(scope, classified, implementation, candidate),
    readMembers(),
  ]);
  return body ? [{ ...heading, ...body, engine: 'typescript' }, ...members] : members;
}

/** An untyped wrapper, or a variable that is assigned later, leaves only the function behind it to go by. */
async function classifyBehindAny(
  scope: TypeScope,
  type: Type,
  { body }: Implementation,
): Promise<Classification | undefined> {
  const symbol = body && type.flags & TypeFlags.Any ? await scope.checker.getSymbolOfNode(body) : undefined;
  return symbol && classify(scope, await typeOfSymbol(scope, symbol));
}

function isPlausible(
  classified: Classification,
  { path, declaredName }: Heading,
  { body }: Implementation,
): boolean {
  if (classified.kind === 'context') return true;
  const name = path.at(-1) === 'default' ? declaredName : path.at(-1);
  if (name !== undefined && isHookName(name)) return false;
  if (classified.rendersElements) return true;
  const takesProps = classified.overloads.every(({ props }) => props && !(props.flags & TypeFlags.Any));
  const callsHooks = body && /\buse[A-Z]\w*\(/.test(body.getText());
  return (
    (takesProps || Boolean(callsHooks)) &&
    isComponentName(name ?? '') &&
    /\.[jt]sx$/.test(body?.getSourceFile().fileName ?? '')
  );
}
