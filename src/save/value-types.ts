import { applyEdit, type Edit } from '../edits/edit.ts';
import { shapeOf, type Shape } from '../reference/kinds.ts';
import { getMeta, isNullable, isRequired } from '../reference/meta.ts';
import { childNodes, possibleShapes, propsNode } from '../reference/navigate.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { narrow } from '../validation/alternatives.ts';
import { ownValue, type Fields, type Path } from '../values/data.ts';

const NO_TYPES: ReferenceLike = { title: '', definitions: [] };

/** What the types say of the places that edits lead to. Without a Reference, nothing. */
export class ValueTypes {
  readonly #reference: ReferenceLike;
  /** With the edits that move nothing, so that a path leads through the alternatives that are chosen now. */
  readonly #values: Fields;

  constructor(reference: ReferenceLike | undefined, initial: Fields, edits: Edit[]) {
    this.#reference = reference ?? NO_TYPES;
    this.#values = edits.filter((edit) => 'value' in edit).reduce(applyEdit, initial);
  }

  nodeAt(path: Path): Property | undefined {
    let value: unknown = this.#values;
    return path.reduce<Property | undefined>((node, key) => {
      const child = this.childOf(node, value, key);
      value = ownValue(value, key);
      return child;
    }, propsNode(this.#reference));
  }

  childOf(node: Property | undefined, value: unknown, key: string): Property | undefined {
    return node && childNodes(this.#reference, narrow(this.#reference, node, value), key)[0];
  }

  shapeAt(path: Path): Shape | undefined {
    const node = this.nodeAt(path);
    return node && shapeOf(this.#reference, node);
  }

  mayBeAbsent(path: Path): boolean {
    const node = this.nodeAt(path);
    return Boolean(node && (isNullable(node) || (node.name && !isRequired(node))));
  }

  /** The members of a node's enums that have this value. */
  membersOf(node: Property | undefined, value: unknown): Property[] {
    const shapes = node ? possibleShapes(this.#reference, node) : [];
    return shapes
      .flatMap(({ kind, body }) => (kind === 'enum' && body.properties) || [])
      .filter((member) => getMeta(member, 'value') === value);
  }
}
