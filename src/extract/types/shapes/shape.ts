import type { Node } from 'typescript/ast';
import type { Type } from 'typescript/async';
import type { Doc } from '../../docs/comment.ts';
import type { EnumSource } from '../../draft/enums.ts';
import type { Literal } from '../../project/literals.ts';
import type { TypeScope } from '../dialect.ts';

export interface TypeName {
  title: string;
  /** With its type arguments: `Page<User>`. */
  printed: string;
  id: string;
  /** The id without type arguments, for an instance of a generic type. */
  generic?: string;
  declarations: Node[];
}

/** A field, a parameter or a tuple's element. */
export interface Member {
  name: string;
  type: Type;
  isOptional: boolean;
  isRest?: boolean;
  /** Where it is not that of its first declaration. */
  doc?: Doc;
  /** The name in `extends` that would cover it, if the component did not use it by name. */
  partOf?: string;
  isUnusable?: boolean;
  /** The checker's first declaration, which `declarations` may have moved back. */
  first?: Node;
  declarations: Node[];
}

export interface EnumEntry {
  value: Literal;
  /** Set for the member of a TypeScript enum. */
  name?: string;
  source?: EnumSource;
  declarations: Node[];
}

interface Common {
  source: Type;
  name?: TypeName;
  signature?: string;
}

/** One level of a type. What lies below is left as the checker's types, so recursion costs nothing. */
export type TypeShape = Common &
  (
    | { kind: 'leaf'; type: string; unresolved?: string; truncated?: string }
    | { kind: 'parameter'; type: string; constraint?: Type }
    | { kind: 'nullable'; inner: TypeShape }
    | { kind: 'enum'; entries: EnumEntry[] }
    | { kind: 'union'; alternatives: TypeShape[] }
    | { kind: 'array'; item: Type }
    | { kind: 'tuple'; elements: Member[] }
    | { kind: 'function'; parameters: Member[]; returns: Type; returnNode?: Node }
    | { kind: 'object' }
  );

export type ShapeOf = (scope: TypeScope, type: Type) => Promise<TypeShape>;

/** Gives the shape of the types that it knows, and nothing for the others. */
export type Resolver = (
  scope: TypeScope,
  type: Type,
  shapeOf: ShapeOf,
) => TypeShape | undefined | Promise<TypeShape | undefined>;

export const withoutNull = (shape: TypeShape): TypeShape => (shape.kind === 'nullable' ? shape.inner : shape);
