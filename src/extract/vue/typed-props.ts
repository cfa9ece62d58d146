import type * as ast from 'typescript/ast';
import type { Type } from 'typescript/async';
import type { Api } from '../api/api.ts';
import { callSignaturesOf, partsOf } from '../checker/scope.ts';
import type { Default } from '../project/literals.ts';
import type { TypeScope } from '../types/dialect.ts';
import { alternativesOf } from '../types/prop-alternatives.ts';
import { describeProps } from '../types/props.ts';
import { vueDefault } from './values.ts';

export interface PropsDeclaration {
  type: Type;
  /** The file of the component. */
  owner: string;
  written?: ast.Node;
  defaults?: Map<string, ast.Node>;
}

/** The props that a type declares. */
export async function typedProps(
  scope: TypeScope,
  { type, owner, written, defaults: given = new Map() }: PropsDeclaration,
): Promise<Api> {
  const hints = written ? [written] : [];
  const found = await alternativesOf(scope, { props: type, written }, [...given.keys()], hints);
  const alternatives = found.map(({ name, fields }) => ({
    name,
    fields: { ...fields, members: fields.members.filter((member) => !/^onVnode\p{Lu}/u.test(member.name)) },
  }));
  const members = alternatives.flatMap(({ fields }) => fields.members);
  const entries = [...given].map(async ([name, node]): Promise<[string, Default][]> => {
    const member = members.find((one) => one.name === name);
    const signatures = await Promise.all(
      (member ? await partsOf(scope, member.type) : []).map((part) => callSignaturesOf(scope, part)),
    );
    const value = await vueDefault(scope, node, signatures.flat().length > 0);
    return value ? [[name, value]] : [];
  });
  const defaults = new Map((await Promise.all(entries)).flat());
  return {
    typed: { alternatives, definition: await describeProps(scope, alternatives, { owner, hints, defaults }) },
  };
}
