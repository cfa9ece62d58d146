import { propsNode } from '../../reference/navigate.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { isPlainArray, isPlainObject, ownValue, type Fields } from '../../values/data.ts';

const MOST_DEPTH = 8;
const REQUIRED = [{ name: 'required', value: 'true' }];

/** The type that some values of one place suggest. Only what they all have is required. */
function nodeOf(name: string, values: unknown[], depth: number): Property {
  const node = { name, description: '', meta: REQUIRED };
  const [kind = ''] = new Set(values.map((value) => typeof value));
  if (values.length === 0 || depth > MOST_DEPTH) return { ...node, type: 'any' };
  if (values.every(isPlainArray))
    return { ...node, type: '$$array', ofProperty: nodeOf('', values.flat(), depth + 1) };
  if (!values.every(isPlainObject))
    return {
      ...node,
      type:
        /^(?:string|number|boolean)$/.test(kind) && values.every((value) => typeof value === kind)
          ? kind
          : 'any',
    };
  const properties = [...new Set(values.flatMap(Object.keys))].map((key) => {
    const given = values.map((value) => value[key]).filter((field) => field !== undefined);
    return { ...nodeOf(key, given, depth + 1), meta: given.length === values.length ? REQUIRED : [] };
  });
  return { ...node, type: 'object', properties };
}

function completed(node: Property | undefined, name: string, value: unknown): Property {
  if (!node || node.type === 'any') return nodeOf(name, [value], 0);
  if (node.type !== 'object' || !node.properties) return node;
  return {
    ...node,
    properties: node.properties.map((field) => completed(field, field.name, ownValue(value, field.name))),
  };
}

/** A Reference in which what has no type has that of its value. */
export function withInferred(reference: ReferenceLike, values: Fields): ReferenceLike {
  const typed = propsNode(reference).properties ?? [];
  const properties = Object.entries(values).map(([name, value]) =>
    completed(
      typed.find((node) => node.name === name),
      name,
      value,
    ),
  );
  return {
    title: 'the story’s data',
    definitions: [{ title: 'Props', properties }, ...reference.definitions.slice(1)],
  };
}
