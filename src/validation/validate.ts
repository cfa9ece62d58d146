import { enumValues, fieldNamed, shapeOf, tupleItem, type Shape } from '../reference/kinds.ts';
import { hasDefault, hasMeta, isNullable, isRequired, textMeta } from '../reference/meta.ts';
import { propsNode } from '../reference/navigate.ts';
import { printLiteral, printType } from '../reference/print.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { isPlainObject, ownValue, type Fields, type Path } from '../values/data.ts';
import { fieldsOfAll, isOfKind, pickAlternative } from './alternatives.ts';
import { brokenLimit } from './broken-limit.ts';

export interface Problem {
  path: Path;
  message: string;
}

/** The node to hold a field against, which may depend on other values. Nothing skips the field. */
export type Refine = (field: Property, path: Path) => Property | undefined;

interface Check {
  reference: ReferenceLike;
  refine: Refine;
  /** The containers being checked, at which a cycle ends. */
  open: Set<unknown>;
}

/** Where values do not fit a Reference. Args that it does not know are none of its business. */
export function validate(
  reference: ReferenceLike,
  values: Fields,
  refine: Refine = (field) => field,
): Problem[] {
  return checkValue({ reference, refine, open: new Set() }, propsNode(reference), values, []);
}

/** Where one value does not fit its node. */
export const validateValue = (reference: ReferenceLike, node: Property, value: unknown): Problem[] =>
  checkValue({ reference, refine: (field) => field, open: new Set() }, node, value, []);

function checkValue(check: Check, node: Property, value: unknown, path: Path): Problem[] {
  const shape = shapeOf(check.reference, node);
  const mismatch = (): Problem[] => [{ path, message: `Expected ${printType(shape.body)}` }];
  if (value === undefined)
    return isRequired(node) && !hasDefault(node) && !hasMeta(node, 'takes-undefined')
      ? [{ path, message: 'Required' }]
      : [];
  if (value === null) {
    // To PropTypes, `null` is as good as absent.
    const isOptionalPropType = check.reference.context?.engine === 'react-docgen' && !isRequired(node);
    const isAllowed =
      isNullable(node) ||
      isNullable(shape.body) ||
      isOptionalPropType ||
      /^(?:ReactNode|any|unknown|null|\w*Ref)$/.test(shape.body.type);
    return isAllowed || (shape.kind === 'other' && isOfKind(check.reference, shape, '')) ? [] : mismatch();
  }
  const limit = brokenLimit(node, value);
  const own = limit ? [{ path, message: limit }] : [];
  if (shape.kind === 'xor' || shape.kind === 'union') {
    const found = checkUnion(check, shape, value, path);
    return found ? [...own, ...found] : mismatch();
  }
  if (!isOfKind(check.reference, shape, value)) return mismatch();
  if (typeof value !== 'object' || check.open.has(value)) return own;
  check.open.add(value);
  const inner = checkInside(check, shape, value, path);
  check.open.delete(value);
  return [...own, ...inner];
}

function checkInside(check: Check, { kind, body }: Shape, value: object, path: Path): Problem[] {
  const at = (node: Property | undefined, key: string): Problem[] =>
    node ? checkValue(check, node, ownValue(value, key), [...path, key]) : [];
  if (kind === 'array' && Array.isArray(value))
    return value.flatMap((_, index) => at(body.ofProperty, String(index)));
  if (kind === 'tuple' && Array.isArray(value)) {
    const items = body.properties ?? [];
    const fixed = items.filter((item) => !hasMeta(item, 'rest')).length;
    if (fixed === items.length && value.length > fixed)
      return [{ path, message: `Expected ${printType(body)}` }];
    return Array.from({ length: Math.max(fixed, value.length) }, (_, index) =>
      at(tupleItem(body, index), String(index)),
    ).flat();
  }
  if (kind !== 'object' || !isPlainObject(value)) return [];
  const entries = body.ofProperty ? Object.keys(value).filter((key) => !fieldNamed(body, key)) : [];
  return [
    ...(body.properties ?? []).flatMap((field) => at(check.refine(field, [...path, field.name]), field.name)),
    ...entries.flatMap((key) => at(body.ofProperty, key)),
  ];
}

/** Nothing, where no alternative comes near. */
function checkUnion(check: Check, { kind, body }: Shape, value: unknown, path: Path): Problem[] | undefined {
  const { reference } = check;
  const options = body.properties ?? [];
  const picked = options[pickAlternative(reference, body, value)];
  const discriminator = textMeta(body, 'discriminator');
  if (!picked && discriminator !== undefined && isPlainObject(value)) {
    const tags = fieldsOfAll(reference, body).filter(({ name }) => name === discriminator);
    const choices = tags.flatMap((tag) => enumValues(shapeOf(reference, tag).body)).map(printLiteral);
    return [{ path: [...path, discriminator], message: `Expected ${choices.join(' | ')}` }];
  }
  if (!picked) return undefined;
  const problems = checkValue(check, picked, value, path);
  if (kind === 'union') {
    const fitsAnother = (): boolean =>
      options.some((option) => option !== picked && checkValue(check, option, value, path).length === 0);
    return problems.length > 0 && fitsAnother() ? [] : problems;
  }
  const own = shapeOf(reference, picked).body;
  const strays = new Set(
    fieldsOfAll(reference, body)
      .map(({ name }) => name)
      .filter((name) => !own.ofProperty && !fieldNamed(own, name) && ownValue(value, name) !== undefined),
  );
  return [
    ...problems,
    ...[...strays].map((name) => ({ path: [...path, name], message: 'Belongs to another alternative' })),
  ];
}
