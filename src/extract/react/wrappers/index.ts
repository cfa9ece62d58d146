import type { CallExpression, Node } from 'typescript/ast';
import type { TypeScope } from '../../types/dialect.ts';
import { higherOrder } from './higher-order.ts';
import { lazy } from './lazy.ts';
import { opaque } from './opaque.ts';
import { transparent } from './transparent.ts';
import type { Wrapper } from './wrapper.ts';

/** The first to answer wins. Any call can pass for a higher-order component, so that comes last. */
const WRAPPERS: Wrapper[] = [opaque, lazy, transparent, higherOrder];

/** The component that a call wraps. */
export async function wrappedBy(scope: TypeScope, call: CallExpression): Promise<Node[]> {
  for (const lookThrough of WRAPPERS) {
    const wrapped = await lookThrough(scope, call);
    if (wrapped) return wrapped;
  }
  return [];
}
