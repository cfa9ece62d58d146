import { collectionTypeOf } from '../generate/collection-types.ts';
import { isFreeText, isTypeParameter, leafValues } from '../generate/leaves.ts';
import { Unmade } from '../generate/make.ts';
import { alternativesOf, identityOf, recordKeys, shapeToMake } from '../generate/parts.ts';
import { sampleOf } from '../generate/sample.ts';
import { AS_CHILD } from '../generate/varying.ts';
import { asAlternative } from '../generate/with-variant.ts';
import { packageOf } from '../reference/inherited.ts';
import { shapeOf, type Shape } from '../reference/kinds.ts';
import { hasMeta, isNullable, isRequired, isUsable, textMeta } from '../reference/meta.ts';
import { childNodes, propsNode } from '../reference/navigate.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { narrow, pickAlternative } from '../validation/alternatives.ts';
import { brokenLimit } from '../validation/broken-limit.ts';
import { sizeRange } from '../validation/tagged-values.ts';
import { argPatches } from '../values/args.ts';
import {
  isContainer,
  isData,
  isPlainDate,
  isPlainObject,
  isSameValue,
  mapContainer,
  type Fields,
  type Path,
} from '../values/data.ts';
import { isId, mayBeKey } from '../values/item-id.ts';
import { applyPatches } from '../values/patch.ts';

/** One way in which a try differs from the story's args. A switch of the props' own alternative sets several of them. */
export interface Mutation {
  patches: { path: Path; value?: unknown }[];
  /** It makes a component do much, and two such could hang the page. */
  isHeavy?: boolean;
}

const MANY = 30;
const MOST_MEMBERS = 40;
const MOST_DEPTH = 6;
/** How many made-up objects one change may lie inside. */
const MOST_MADE = 2;
const LARGE = 50;

/** A page would ask a server for whatever such a prop holds. */
const ADDRESS =
  /(?:src|srcset|href|ur[il]|link|image|img|avatar|photo|picture|poster|thumbnail|logo|action|endpoint|path|^to)s?$/i;
const LOOKS_LIKE_ADDRESS = /^(?:[a-z]+:\S|\.{0,2}\/)|\.(?:png|jpe?g|gif|svg|webp|avif|mp4|webm)$/i;
const NO_ADDRESS = 'about:blank';
/** A name for code to use, in which nobody would put a sentence. */
const TOKEN = /(?:^c|C)lass(?:Names?)?$|^(?:id|for|htmlFor)$|(?:Id|ID|[sS]elector)$|^aria-\w+by$/;
/** Behind such a prop are the project's own parts, also where a package declares it. */
const OPENS = /^(?:open|isOpen|defaultOpen)$/;
/** A loop may advance by such a number. */
const STRIDE = /(?:step|stride|interval|increment|chunk)(?:size|ms)?$/i;

/** The changes of each place in some props, the most telling first. Each keeps to the types. */
export function mutationsOf(
  reference: ReferenceLike,
  props: Fields,
  isExcluded: (path: Path) => boolean,
): Mutation[][] {
  const places: Mutation[][] = [];
  // A story assigns an element's properties, so a missing arg would overwrite the default.
  const isElement = reference.context !== undefined && hasMeta(reference.context, 'tag');
  const isAddress = (path: Path, value: unknown): boolean =>
    ADDRESS.test(path.findLast((key) => !/^\d+$/.test(key)) ?? '') ||
    (typeof value === 'string' && LOOKS_LIKE_ADDRESS.test(value));

  /** A made-up value, in which no text is an address. */
  const harmless = (value: unknown, path: Path): unknown => {
    if (isContainer(value)) return mapContainer(value, (field, key) => harmless(field, [...path, key]));
    return typeof value === 'string' &&
      (/^Text\b/.test(value) ? isAddress(path, value) : value.includes('://'))
      ? NO_ADDRESS
      : value;
  };

  /** `wrap` makes the change of the story's args out of a change here, which may be inside a made-up value. */
  function visit(
    node: Property,
    value: unknown,
    path: Path,
    made: number,
    wrap: (path: Path, value: unknown) => Mutation['patches'],
  ): void {
    if (isExcluded(path) || path.at(-1) === AS_CHILD || hasMeta(node, 'readonly') || path.length > MOST_DEPTH)
      return;
    const own: Mutation[] = [];
    places.push(own);
    const offer = (next: unknown, isHeavy?: boolean): void => {
      if (!(next instanceof Unmade) && !isSameValue(next, value))
        own.push({ patches: wrap(path, next), isHeavy });
    };
    const inside = (option: Property, whole: unknown): void => {
      const next = harmless(whole, path);
      offer(next);
      if (made < MOST_MADE && isContainer(next))
        visitParts(option, next, path, made + 1, (at, field) =>
          wrap(
            path,
            applyPatches({ next }, [{ path: ['next', ...at.slice(path.length)], value: field }]).next,
          ),
        );
    };
    if (node.name !== '' && !isRequired(node) && !hasMeta(node, 'rest') && !(isElement && path.length === 1))
      offer(undefined);
    if (isNullable(node) || isNullable(shapeOf(reference, node).body)) offer(null);
    // Only the story knows what it has chosen for a type parameter.
    if (isTypeParameter(node)) return;

    const { kind, body } = shapeToMake(reference, node);
    const isUnion = kind === 'xor' || kind === 'union';
    const [options, now] = isUnion
      ? [alternativesOf(body), pickAlternative(reference, body, value)]
      : [[node], 0];
    for (const [at, option] of options.entries()) {
      const shape = shapeToMake(reference, option);
      if (!['object', 'array', 'tuple', 'function'].includes(shape.kind)) {
        for (const edge of edgesOf(shape, at === now ? value : undefined, path))
          offer(edge, typeof edge === 'number' && edge > LARGE);
      } else if (at === now && value !== undefined && value !== null) {
        for (const next of otherSizes(shape, value, path))
          offer(next, Object.keys(next as object).length >= MANY);
        visitParts(option, value, path, made, wrap);
      } else if (!holdsTypeParameter(option)) {
        const least = isUnion ? asAlternative(reference, body, value, at) : sampleOf(reference, option);
        const full =
          path.length > 0 && shape.kind !== 'function'
            ? sampleOf(reference, option, { isFull: true })
            : undefined;
        if (shape.kind === 'array' || path.length > 0) offer(harmless(least, path));
        inside(
          option,
          isPlainObject(full) && isPlainObject(least)
            ? { ...full, ...least }
            : isContainer(full)
              ? full
              : least,
        );
      }
    }
  }

  function visitParts(
    node: Property,
    value: unknown,
    path: Path,
    made: number,
    wrap: Parameters<typeof visit>[4],
  ): void {
    const shape = shapeToMake(reference, node);
    if (!isData(value)) return;
    const given = Object.keys(value);
    const fields = shape.kind === 'object' ? (shape.body.properties ?? []).filter(isUsable) : [];
    // What a wrapper inherits from a package is that package's to test.
    const named = fields.filter(
      (field) =>
        given.includes(field.name) ||
        path.length > 0 ||
        !packageOf(reference, field) ||
        OPENS.test(field.name),
    );
    // A tuple is tried with its next optional item too.
    const others =
      shape.kind === 'tuple'
        ? [...given, String(given.length)]
        : shape.body.ofProperty
          ? [given[0], given.at(-1)]
          : [];
    for (const key of new Set([...named.map(({ name }) => name), ...others])) {
      const [child] = key === undefined ? [] : childNodes(reference, shape, key);
      if (child && key !== undefined) visit(child, value[key], [...path, key], made, wrap);
    }
  }

  function edgesOf(shape: Shape, value: unknown, path: Path): unknown[] {
    const { kind, body } = shape;
    const name = path.at(-1) ?? '';
    const values = leafValues(shape);
    if (kind === 'other') return collectionTypeOf(body) ? values : [];
    // Most tags of HTML cannot stand in for each other.
    if (kind === 'enum')
      return values.includes('div') && values.includes('input') ? [] : values.slice(0, MOST_MEMBERS);
    const [ordinary, ...edges] = values;
    if (kind === 'string' && (isAddress(path, value) || textMeta(body, 'format') === 'url'))
      return [
        ...(value ? [] : [NO_ADDRESS]),
        ...(isFreeText(body) && /href|ur[il]|link/i.test(name) ? [''] : []),
      ];
    if (kind === 'string' && TOKEN.test(name)) return value === undefined ? values.slice(0, 1) : [];
    // Text is not put in the place of elements, which a component may take apart.
    if (kind === 'node' && Object(value) === value) return [];
    const isWords =
      typeof value === 'string' &&
      /^\p{L}.{3}/u.test(value) &&
      isFreeText(kind === 'node' ? { ...body, meta: [] } : body);
    const longer = isWords ? [`${value} and some more words`] : [];
    const all =
      value === undefined ? values : [...edges, ...longer, ...(values.length > 0 ? [ordinary] : [])];
    return kind === 'number' && STRIDE.test(name) ? all.filter((one) => Number(one) > 0) : all;
  }

  /** A list or a record with nothing in it, with one, with many, and in another order. */
  function otherSizes({ kind, body }: Shape, value: unknown, path: Path): unknown[] {
    const item = body.ofProperty;
    if (!item || !isData(value) || kind === 'function') return [];
    if (!Array.isArray(value)) {
      const keys = body.properties?.length
        ? []
        : Object.keys(value).length > 0
          ? []
          : recordKeys(body).slice(0, 1);
      const filled = keys.map((key) => ({ [key]: harmless(sampleOf(reference, item), [...path, key]) }));
      return body.properties?.length
        ? []
        : [
            {},
            ...filled.filter(
              (one) => !(Object.values(one)[0] instanceof Unmade) && !holdsTypeParameter(item),
            ),
          ];
    }
    const { least, most } = sizeRange(body, 'Items');
    const more = (length: number): unknown[] =>
      Array.from({ length }, (_, nth) =>
        nth < value.length
          ? value[nth]
          : value.length > 0
            ? otherItem(reference, item, value[nth % value.length], nth)
            : harmless(sampleOf(reference, item, { nth }), path),
      );
    const sizes = [least, Math.max(least, 1), Math.min(MANY, most), Math.max(least, 2)].filter(
      (size) => size <= most,
    );
    const lists = sizes
      .filter((size) => value.length > 0 || size === 0 || !holdsTypeParameter(item))
      .map(more);
    const { kind: itemKind } = shapeOf(reference, item);
    const distinct = lists.map((list) =>
      itemKind === 'enum' || itemKind === 'boolean' ? [...new Set(list)] : list,
    );
    return [...distinct, value.toReversed()].filter((list) => !list.some((one) => one instanceof Unmade));
  }

  const holdsTypeParameter = (node: Property, open: unknown[] = []): boolean => {
    const { kind, body } = shapeOf(reference, node);
    if (isTypeParameter(node)) return true;
    if (kind === 'enum' || open.includes(identityOf(body)) || open.length > MOST_DEPTH) return false;
    const parts =
      kind === 'function'
        ? []
        : (body.properties ?? []).filter((part) => kind !== 'object' || isRequired(part));
    return [...parts, ...(body.ofProperty ? [body.ofProperty] : [])].some((part) =>
      holdsTypeParameter(part, [...open, identityOf(body)]),
    );
  };

  // The props themselves change arg by arg.
  visit(propsNode(reference), props, [], 0, (path, value) =>
    path.length > 0 ? [{ path, value }] : argPatches(props, value as Fields),
  );
  return places.filter((changes) => changes.length > 0);
}

/** Another item like this one, whose texts, ids and dates are its own. Any of them may be a key. */
function otherItem(
  reference: ReferenceLike,
  node: Property,
  value: unknown,
  nth: number,
  name = '',
  depth = 0,
): unknown {
  const shape = narrow(reference, node, value);
  const { kind, body } = shape;
  const isUntyped = kind === 'other';
  if (isData(value) && depth < MOST_DEPTH)
    return mapContainer(value, (field, key) => {
      const [
        child = {
          ...node,
          type: 'any',
          symbolDef: undefined,
          properties: undefined,
          ofProperty: undefined,
          meta: [],
        },
      ] = childNodes(reference, shape, key);
      return otherItem(reference, child, field, nth, Array.isArray(value) ? '' : key, depth + 1);
    });
  const isReferring = name !== 'value' && (isId(name, value) || name.endsWith('Id'));
  const isKey = name === '' || name === 'value' || isReferring;
  if (kind === 'enum' && name === '' && depth === 0) return leafValues(shape, nth)[0];
  if (typeof value === 'number' && isKey && (isUntyped || kind === 'number')) {
    const next =
      value +
      1000 * nth * Number(name !== '' && name !== 'value') +
      nth * Number(name === '' || name === 'value');
    return brokenLimit(body, next) ? value : next;
  }
  if (isPlainDate(value)) return new Date(value.getTime() + nth * 86_400_000);
  if (typeof value !== 'string' || !(isUntyped || kind === 'node' || (kind === 'string' && isFreeText(body))))
    return value;
  // A date, a number, a colour or an address would no longer be one.
  const isWords =
    /^\p{L}[\p{L}\p{N} ,.'’_-]*$/u.test(value) && !LOOKS_LIKE_ADDRESS.test(value) && !ADDRESS.test(name);
  const next = /^\d+$/.test(value) ? `${value}${1000 + nth}` : `${value}-${nth}`;
  return mayBeKey(name) && (isWords || isReferring) && !brokenLimit(body, next) ? next : value;
}
