import * as ast from 'typescript/ast';
import { firstDoc } from '../checker/comments.ts';
import { lineOf, nameOf, unwrap } from '../checker/syntax.ts';
import type { Draft } from '../draft/engine.ts';
import type { Candidate } from '../types/candidate.ts';
import type { Implementation } from './implementation.ts';

export type Heading = Pick<Draft, 'path' | 'doc' | 'declaredName' | 'line' | 'displayName'>;

/** What the source says of a component as a whole: its comment, its names and its place. */
export function headingOf(
  { path, declarations, implementedBy }: Candidate,
  { trail, statics }: Implementation,
): Heading {
  const file = declarations[0]?.getSourceFile();
  const place =
    trail.find((node) => node.getSourceFile() === file && nameOf(node) && !ast.isExportSpecifier(node)) ??
    declarations[0];
  const assigned = statics.get('displayName');
  const displayName = assigned && unwrap(assigned);
  return {
    path,
    doc: firstDoc([...declarations, ...trail]),
    declaredName: trail
      .map((node) =>
        ast.isIdentifier(node) || ast.isPropertyAccessExpression(node) ? undefined : nameOf(node),
      )
      .find((name) => name && name !== 'default'),
    line: place && !implementedBy ? lineOf(place) : undefined,
    displayName: displayName && ast.isStringLiteral(displayName) ? displayName.text : undefined,
  };
}
