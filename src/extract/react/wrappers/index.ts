import type { CallExpression, Node } from 'typescript/ast';
import type { TypeScope } from '../../types/dialect.ts';
import { factory } from './factory.ts';
import { higherOrder } from './higher-order.ts';
import { lazy } from './lazy.ts';
import { opaque } from './opaque.ts';
import { transparent } from './transparent.ts';
import type { Wrapper } from './wrapper.ts';

/** The first to answer wins. A call that is given a component wraps it, and only any other is a factory. */
const WRAPPERS: Wrapper[] = [opaque, lazy, transparent, higherOrder, factory];

/** The component that a call wraps. */
export async function wrappedBy(scope: TypeScope, call: CallExpression): Promise<Node[]> {
  for (const lookThrough of WRAPPERS) {
    const wrapped = await lookThrough(scope, call);
    if (wrapped) return wrapped;
  }
  return [];
}
