import type * as ast from 'typescript/ast';
import type { Property } from '../../reference/types.ts';
import { firstDoc } from '../checker/comments.ts';
import { valueSymbol } from '../checker/constants.ts';
import { callSignaturesOf, declarationsOf } from '../checker/scope.ts';
import { isIgnored } from '../docs/comment.ts';
import { describeField } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { startWalk } from '../types/walk.ts';
import { entriesOf, typeAt } from './values.ts';

/** The functions in an object of `methods`, or in what is exposed. */
export async function methodsIn(scope: TypeScope, object: ast.Node): Promise<Property[]> {
  const { entries } = await entriesOf(scope, object, await typeAt(scope, object));
  const methods = entries.map(async (entry) => {
    if (/^[_$]/.test(entry.name) || (await callSignaturesOf(scope, entry.type)).length === 0) return [];
    const symbol = entry.node && (await valueSymbol(scope, entry.node));
    const doc = firstDoc([...entry.declarations, ...(symbol ? await declarationsOf(scope, symbol) : [])]);
    const isHidden = isIgnored(doc) || doc.tags.some(({ name }) => name === 'private');
    return isHidden ? [] : [await describeField(startWalk(scope, []), { ...entry, doc })];
  });
  return (await Promise.all(methods)).flat();
}
