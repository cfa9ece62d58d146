import * as fc from 'fast-check';
import type { Arbitrary } from 'fast-check';
import { patternOf } from '../reference/constraints.ts';
import { shapeOf, type Shape } from '../reference/kinds.ts';
import { hasMeta, isNullable, isRequired, isUsable } from '../reference/meta.ts';
import { propsNode } from '../reference/navigate.ts';
import { printType } from '../reference/print.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { brokenLimit } from '../validation/broken-limit.ts';
import { fits } from '../validation/fits.ts';
import { nearestIn, numberRange, sizeRange } from '../validation/tagged-values.ts';
import { isContainer, isSameValue, ownValue, type Fields, type Path } from '../values/data.ts';
import { isFreeText, leafValues } from './leaves.ts';
import { Unmade } from './make.ts';
import { alternativesOf, identityOf, recordKeys, shapeToMake } from './parts.ts';
import { sampleOf } from './sample.ts';

export interface ArbitraryOptions {
  /** Props from which to take the values that cannot be made, such as an instance or an element. */
  base?: Record<string, unknown>;
}

/** How often a recursive type is entered on one path. */
const MOST_REPEATS = 3;
const MANY = 12;
const MOST_MISSES = 10_000;
/** Below this depth only what is required is made, so that a web of types stays finite. */
const MOST_DEPTH = 8;

type Making = Arbitrary<unknown> | Unmade;

interface Place {
  path: Path;
  /** What `base` has there. */
  given: unknown[];
  open: unknown[];
  /** It is inside a list of many. */
  isCrowded?: boolean;
}

const isMade = (making: Making): making is Arbitrary<unknown> => !(making instanceof Unmade);

/** Well-typed props for a property test. Throws if a required value can neither be made nor be found in `base`. */
export function arbitraryOf(
  reference: ReferenceLike,
  { base }: ArbitraryOptions = {},
): Arbitrary<Record<string, unknown>> {
  const props = arbitraryAt(reference, propsNode(reference), {
    path: [],
    given: base ? [base] : [],
    open: [],
  });
  if (isMade(props)) return props as Arbitrary<Fields>;
  throw new Error(
    `uniform-props: no value can be made for ${props.path.join('.') || 'the props'} of ${reference.title}, whose type is ${printType(props.node)}. Give one with arbitraryOf(reference, { base }).`,
  );
}

function arbitraryAt(reference: ReferenceLike, node: Property, place: Place): Making {
  const made = ownArbitrary(reference, node, place);
  const given = place.given.filter((value) => value !== undefined && fits(reference, node, value));
  const own = isMade(made) || given.length === 0 ? made : fc.constantFrom(...given);
  if (!isNullable(node) && !isNullable(shapeOf(reference, node).body)) return own;
  return isMade(own) ? fc.option(own, { freq: 4 }) : fc.constant(null);
}

function ownArbitrary(reference: ReferenceLike, node: Property, place: Place): Making {
  const shape = shapeToMake(reference, node);
  const { kind, body } = shape;
  const { path } = place;
  const identity = kind === 'enum' ? undefined : identityOf(body);
  const repeats = place.open.filter((one) => one !== undefined && one === identity).length;
  if (repeats >= MOST_REPEATS || path.length > MOST_DEPTH) {
    const least = sampleOf(reference, node);
    return least instanceof Unmade
      ? new Unmade([...path, ...least.path], least.node)
      : fc.constant(0).map(() => sampleOf(reference, node));
  }
  const inner = { ...place, open: [...place.open, identity] };
  const at = (child: Property, key: string): Making =>
    arbitraryAt(reference, child, {
      ...inner,
      path: [...path, key],
      given: place.given.map((value) => ownValue(value, key)),
    });
  // An optional part is built when it is first drawn. All of a library's types at once would take minutes.
  const optional = (child: Property, make: () => Making): Arbitrary<unknown> | undefined => {
    if (sampleOf(reference, child) instanceof Unmade) return [make()].find(isMade);
    let built: Making | undefined;
    return fc.constant(0).chain(() => (built ??= make()) as Arbitrary<unknown>);
  };
  const item = (): Arbitrary<unknown> | undefined => {
    const given = place.given.flatMap((value) => (isContainer(value) ? Object.values(value) : []));
    const child = body.ofProperty as Property;
    return optional(child, () =>
      arbitraryAt(reference, child, { ...inner, path: [...path, '0'], given, isCrowded: true }),
    );
  };
  switch (kind) {
    case 'object': {
      const keys = recordKeys(body);
      const value = recordKeys(body).length > 0 && item();
      if (value)
        return fc.dictionary(fc.constantFrom(...keys), value, {
          noNullPrototype: true,
          maxKeys: keys.length,
        });
      const fields = (body.properties ?? []).filter(isUsable).flatMap((field) => {
        const made = isRequired(field) ? at(field, field.name) : optional(field, () => at(field, field.name));
        return made ? [[field.name, made] as const] : [];
      });
      const requiredKeys = (body.properties ?? []).filter(isRequired).map(({ name }) => name);
      const lacking = fields.find(([, made]) => !isMade(made))?.[1];
      if (lacking) return lacking;
      const model = Object.fromEntries(fields) as Record<string, Arbitrary<unknown>>;
      const full = fc.record(model, { requiredKeys, noNullPrototype: true });
      const least = fc.record(
        Object.fromEntries(requiredKeys.map((key) => [key, model[key] as Arbitrary<unknown>])),
        { noNullPrototype: true },
      );
      // The deeper, the more often it has only what it requires, which keeps values small.
      return fc.oneof(
        { withCrossShrink: true },
        { arbitrary: least, weight: 1 + path.length ** 2 },
        { arbitrary: full, weight: 6 },
      );
    }
    case 'array':
      return listOf(body, item(), place) ?? at(body.ofProperty as Property, '0');
    case 'tuple': {
      const items = body.properties ?? [];
      const parts = items.map((child, index) =>
        hasMeta(child, 'rest') ? arbitraryAt(reference, child, inner) : at(child, String(index)),
      );
      const lacking = parts.findIndex((made) => !isMade(made));
      if (lacking !== -1 && items.slice(lacking).some(isRequired)) return parts[lacking] as Unmade;
      const least = items.findLastIndex(isRequired) + 1;
      const most = lacking === -1 ? items.length : lacking;
      return fc
        .tuple(fc.integer({ min: least, max: most }), ...parts.slice(0, most).filter(isMade))
        .map(([length, ...values]) =>
          values
            .slice(0, length)
            .flatMap((value, index) => (hasMeta(items[index] as Property, 'rest') ? value : [value])),
        );
    }
    case 'xor':
    case 'union': {
      const options = alternativesOf(body).map((option) => arbitraryAt(reference, option, inner));
      return options.some(isMade)
        ? fc.oneof(...options.filter(isMade))
        : (options[0] ?? new Unmade(path, node));
    }
    case 'function': {
      const result = body.ofProperty
        ? arbitraryAt(reference, body.ofProperty, { ...inner, given: [] })
        : fc.constant(undefined);
      return isMade(result) ? result.map((value) => () => value) : new Unmade(path, node);
    }
    default:
      return leafArbitrary(shape) ?? new Unmade(path, node);
  }
}

/** Lists of none, of one and of many, as far as the tags allow. Nothing where items are required and cannot be made. */
function listOf(
  body: Property,
  item: Arbitrary<unknown> | undefined,
  { isCrowded }: Place,
): Arbitrary<unknown> | undefined {
  const { least, most } = sizeRange(body, 'Items');
  if (!item) return least === 0 ? fc.constant(0).map(() => []) : undefined;
  const upTo = (size: number): Arbitrary<unknown[]> => {
    const sizes = {
      minLength: least,
      maxLength: Math.min(Math.max(size, least), most),
      size: 'max',
    } as const;
    return hasMeta(body, 'uniqueItems')
      ? fc.uniqueArray(item, { ...sizes, comparator: isSameValue })
      : fc.array(item, sizes);
  };
  return fc.oneof(upTo(1), upTo(isCrowded ? 3 : MANY));
}

function leafArbitrary(shape: Shape): Arbitrary<unknown> | undefined {
  const { kind, body } = shape;
  const edges = leafValues(shape);
  // An object is made anew each time, since a test may change it.
  const edgeAt = (at: number): unknown => (Object(edges[at]) === edges[at] ? leafValues(shape) : edges)[at];
  const sources = [
    edges.length > 0 ? fc.nat(edges.length - 1).map(edgeAt) : undefined,
    kind === 'string' && isFreeText(body) ? anyText(body) : undefined,
    kind === 'number' && edges.length > 0 ? anyNumber(body) : undefined,
  ].filter((source) => source !== undefined);
  return sources.length > 0 ? fc.oneof(...sources) : undefined;
}

function anyText(body: Property): Arbitrary<string> | undefined {
  const { least, most } = sizeRange(body, 'Length');
  const pattern = patternOf(body);
  const letters = fc.constantFrom(...'abcdefghijklmnopqrstuvwxyzABCZ0189 éß');
  if (!pattern) return fc.string({ unit: letters, minLength: least, maxLength: Math.min(most, least + 20) });
  try {
    let misses = 0;
    return fc.stringMatching(pattern).filter((text) => {
      misses = brokenLimit(body, text) ? misses + 1 : 0;
      // A filter that nothing passes would never end.
      if (misses > MOST_MISSES)
        throw new Error(
          `uniform-props: no text for ${body.name} matches ${pattern.source} and has a length that its tags allow.`,
        );
      return misses === 0;
    });
  } catch {
    // Look-arounds and back references cannot be followed.
    return undefined;
  }
}

function anyNumber(body: Property): Arbitrary<number> {
  const range = numberRange(body);
  const low = nearestIn(range, -1000);
  const high = nearestIn(range, 1000);
  const [least, most] =
    low === high ? [nearestIn(range, low - 1000), nearestIn(range, high + 1000)] : [low, high];
  return fc.nat(4000).map((at) => nearestIn(range, least + ((most - least) * at) / 4000));
}
