import * as ast from 'typescript/ast';
import type { Type } from 'typescript/async';
import type { Extras } from '../draft/engine.ts';

/** An export, or a member of one, that may be a component. */
export interface Candidate {
  path: string[];
  type: Type;
  declarations: ast.Node[];
  /** The same export in the JavaScript beside a `.d.ts`, which holds the defaults. */
  implementedBy?: ast.Node[];
  extras?: Extras;
  /** Stands for all that the export's type is made from, without the body of `skipped`. */
  typesDigest?(skipped?: ast.Node): Promise<string>;
}
