import type { Node } from 'typescript/ast';
import type { Scope } from '../../checker/scope.ts';
import type { Implementation } from '../implementation.ts';

type Found = Iterable<readonly [prop: string, expression: Node]>;

/** One way in which code gives props their defaults. */
export type DefaultsFinder = (scope: Scope, implementation: Implementation) => Found | Promise<Found>;
