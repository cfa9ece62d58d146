import { enumValues, shapeOf, type Shape } from './kinds.ts';
import { isRequired } from './meta.ts';
import { printLiteral, printType } from './print.ts';
import type { Property, ReferenceLike } from './types.ts';

const LONGEST_TYPE = 24;
const MOST_FIELDS = 3;

/** A name for each alternative of a union: its type, or where that says too little, the fields that tell it apart. */
export function alternativeNames(reference: ReferenceLike, shapes: Shape[]): string[] {
  const plain = shapes.map((shape) => typeName(reference, shape));
  const isVague = (name: string): boolean =>
    name === 'object' || plain.indexOf(name) !== plain.lastIndexOf(name);
  const objects = shapes.filter(({ kind }) => kind === 'object').map(({ body }) => body);
  return shapes.map(({ kind, body }, index) => {
    const name = plain[index] ?? '';
    if (kind !== 'object' || !isVague(name) || objects.length < 2) return name;
    const fields = tellingFields(
      reference,
      body,
      objects.filter((other) => other !== body),
    );
    return fields.length > 0 ? `{ ${fields.join(', ')} }` : name;
  });
}

function typeName(reference: ReferenceLike, { kind, body }: Shape): string {
  const printed = printType(body);
  if (printed.length <= LONGEST_TYPE && !printed.endsWith('<…>') && !(kind === 'enum' && printed === 'enum'))
    return printed;
  if (kind === 'array' && body.ofProperty)
    return `${typeName(reference, shapeOf(reference, body.ofProperty))}[]`;
  if (kind === 'other' || body.symbolDef) return body.type.startsWith('$$') ? body.name || kind : body.type;
  return kind === 'enum' ? 'option' : (kind === 'object' && body.name) || kind;
}

/** Picks, one by one, the field that sets it apart from most of those that it still looks like. */
function tellingFields(reference: ReferenceLike, body: Property, others: Property[]): string[] {
  const mark = (field: Property): string => {
    const shape = shapeOf(reference, field);
    const values = shape.kind === 'enum' ? enumValues(shape.body) : [];
    if (values.length === 1) return `${field.name}: ${printLiteral(values[0])}`;
    return field.name + (isRequired(field) ? '' : '?');
  };
  const typed = (field: Property): string => `${mark(field)}: ${shapeOf(reference, field).kind}`;
  const fields = (body.properties ?? []).toSorted(
    (left, right) => Number(isRequired(right)) - Number(isRequired(left)),
  );
  const isPlain = (field: Property): boolean => !/^(?:union|xor|other)$/.test(shapeOf(reference, field).kind);
  const marks = [...fields.map(mark), ...fields.filter(isPlain).map(typed)];
  let alike = others.map(
    ({ properties = [] }) => new Set([...properties.map(mark), ...properties.map(typed)]),
  );
  const picked: string[] = [];
  while (alike.length > 0 && picked.length < MOST_FIELDS) {
    const counts = marks.map((one) => alike.filter((other) => other.has(one)).length);
    const best = marks[counts.indexOf(Math.min(...counts))];
    if (best === undefined || Math.min(...counts) === alike.length) break;
    picked.push(best);
    alike = alike.filter((other) => other.has(best));
  }
  return picked.length > 0 ? picked : fields.slice(0, MOST_FIELDS).map(mark);
}
