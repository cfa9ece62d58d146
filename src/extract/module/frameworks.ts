import type { Draft } from '../draft/engine.ts';
import { readComponent } from '../react/component.ts';
import type { Candidate } from '../types/candidate.ts';
import type { TypeScope } from '../types/dialect.ts';
import { readVueComponent } from '../vue/component.ts';
import type { VueScope } from '../vue/dialect.ts';

/** One program, as React's reader sees it and as Vue's does. */
export interface ModuleScope extends TypeScope {
  vue: VueScope;
}

/** The components of an export of `file`, in whichever framework they are written. */
export async function readCandidate(
  scope: ModuleScope,
  file: string,
  candidate: Candidate,
): Promise<Draft[]> {
  const drafts = scope.vue.sfcs.hasVue(file) ? await readVueComponent(scope.vue, candidate) : [];
  return drafts.length > 0 ? drafts : readComponent(scope, candidate);
}
