import type * as ast from 'typescript/ast';
import { getMeta, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { mapChildren } from '../../reference/walk.ts';
import { isScript } from '../../syntax/endings.ts';
import { firstDoc } from '../checker/comments.ts';
import { valueSymbol } from '../checker/constants.ts';
import { callSignaturesOf, declarationsOf } from '../checker/scope.ts';
import { isIgnored } from '../docs/comment.ts';
import { UNTYPED } from '../draft/engine.ts';
import { describeField } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { startWalk } from '../types/walk.ts';
import { entriesOf, typeAt } from './values.ts';

/** In JavaScript a result is guessed from the body, where `this` lacks what a base or a plugin adds. No type is missing then. */
const asUntyped = (node: Property): Property =>
  node.type === 'unknown' && getMeta(node, 'unresolved')
    ? withMeta(node, { unresolved: UNTYPED })
    : mapChildren(node, asUntyped);

/** The functions in an object of `methods`, or in what is exposed. */
export async function methodsIn(scope: TypeScope, object: ast.Node): Promise<Property[]> {
  const { entries } = await entriesOf(scope, object, await typeAt(scope, object));
  const methods = entries.map(async (entry) => {
    if (/^[_$]/.test(entry.name) || (await callSignaturesOf(scope, entry.type)).length === 0) return [];
    const symbol = entry.node && (await valueSymbol(scope, entry.node));
    const doc = firstDoc([...entry.declarations, ...(symbol ? await declarationsOf(scope, symbol) : [])]);
    const isHidden = isIgnored(doc) || doc.tags.some(({ name }) => name === 'private');
    if (isHidden) return [];
    const method = await describeField(startWalk(scope, []), { ...entry, doc });
    const isGuessed =
      isScript(object.getSourceFile().fileName) &&
      !doc.tags.some(({ name }) => /^(?:returns?|type)$/.test(name));
    return [
      isGuessed && method.ofProperty ? { ...method, ofProperty: asUntyped(method.ofProperty) } : method,
    ];
  });
  return (await Promise.all(methods)).flat();
}
