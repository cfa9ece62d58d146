import type { Node } from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { compareText } from '../../reference/document.ts';
import { partsOf, printed, symbolOfType, type Scope } from '../checker/scope.ts';
import type { TypeScope } from './dialect.ts';
import type { EnumEntry, TypeShape } from './shapes/shape.ts';
import { findList, spell, word, type Spelling } from './spelling.ts';

/** The nodes that may spell out an order, nearest first: a field's declaration, then what holds it. */
export type Hints = readonly Node[];

export interface Ordering {
  scope: TypeScope;
  hints: Hints;
  /** Set when the hints did not spell some order, so that wider ones are worth a try. */
  outcome: { lacksOrder: boolean };
}

/**
 * The position of each word in the first list that mentions every item. Failing that, in
 * everything that the hints spell. An item is mentioned by any one of its words.
 */
async function positionsFor(
  { scope, hints, outcome }: Ordering,
  items: string[][],
  standIn?: string,
): Promise<Map<string, number>> {
  const spellings: Spelling[] = [];
  for (const hint of hints) {
    const spelling = await spell(scope, hint);
    const isWhole = (words: string[]): boolean =>
      words.length >= items.length && items.every((item) => mentions(words, item));
    const list =
      (await findList(spelling, isWhole)) ?? (isWhole(spelling.words) ? spelling.words : undefined);
    if (list) return positionsIn(list);
    spellings.push(spelling);
  }
  const lists = standIn ? spellings.flatMap((spelling) => spelling.lists) : [];
  const generic = await findList(
    { lists },
    (words) => mentions(words, [standIn ?? '']) && items.some((item) => mentions(words, item)),
  );
  if (generic) return positionsIn(generic);
  outcome.lacksOrder = true;
  return positionsIn(spellings.flatMap(({ words }) => words));
}

function mentions(words: string[], item: string[]): boolean {
  if (words.length < 32) return item.some((text) => words.includes(text));
  const positions = positionsIn(words);
  return item.some((text) => positions.has(text));
}

const positionTables = new WeakMap<string[], Map<string, number>>();

function positionsIn(words: string[]): Map<string, number> {
  let positions = positionTables.get(words);
  if (!positions) {
    positionTables.set(words, (positions = new Map()));
    for (const text of words) if (!positions.has(text)) positions.set(text, positions.size);
  }
  return positions;
}

const UNRANKED = Number.MAX_SAFE_INTEGER;

export async function inSpelledOrder<Item>(
  ordering: Ordering,
  items: Item[],
  wordOf: (item: Item) => string,
): Promise<Item[]> {
  if (items.length < 2) return items;
  const positions = await positionsFor(
    ordering,
    items.map((item) => [wordOf(item)]),
  );
  const ranked = items.map((item) => ({ item, rank: positions.get(wordOf(item)) ?? UNRANKED }));
  return ranked.toSorted((left, right) => left.rank - right.rank).map(({ item }) => item);
}

export const entryWord = ({ name, value }: EnumEntry): string =>
  name === undefined ? word.value(value) : word.enumMember(name);

export async function alternativesInOrder(ordering: Ordering, shapes: TypeShape[]): Promise<TypeShape[]> {
  if (
    new Set(shapes.map(({ source }) => source)).size === 1 &&
    shapes.every(({ kind }) => kind === 'function')
  )
    return shapes;
  const wordsOf = async (shape: TypeShape): Promise<string[][]> => {
    if (shape.kind === 'enum') return [shape.entries.map(entryWord)];
    if (shape.kind === 'leaf' && shape.type === 'boolean') return [['boolean', word.value(true)]];
    return typeWords(ordering.scope, shape.source);
  };
  return byWords(ordering, shapes, await Promise.all(shapes.map(wordsOf)), ({ source }) => source);
}

export async function typesInOrder(scope: TypeScope, types: Type[], hints: Hints): Promise<Type[]> {
  if (types.length < 2) return types;
  return byWords(
    { scope, hints, outcome: { lacksOrder: false } },
    types,
    await Promise.all(types.map((type) => typeWords(scope, type))),
    (type) => type,
  );
}

/**
 * The ways to find a type in a spelling, most exact first: as itself, as an instance of what is
 * written, or by its parts where an intersection was spread over a union.
 */
async function typeWords(scope: Scope, type: Type): Promise<string[][]> {
  const parts = type.flags & TypeFlags.Intersection ? await partsOf(scope, type) : [type];
  const symbols = await Promise.all(parts.map((part) => symbolOfType(scope, part)));
  return [
    [word.type(type.id)],
    parts.map((part) => word.type(part.id)),
    symbols.flatMap((symbol) => (symbol ? [word.symbol(symbol.id)] : [])),
  ];
}

async function byWords<Item>(
  ordering: Ordering,
  items: Item[],
  words: string[][][],
  typeOf: (item: Item) => Type,
): Promise<Item[]> {
  const positions = await positionsFor(
    ordering,
    words.map((ways) => ways.flat()),
    word.parameter,
  );
  const ranks = words.map((ways) => {
    const found = [...ways, [word.parameter]].map((way) =>
      way.flatMap((text) => positions.get(text) ?? []).toSorted((left, right) => left - right),
    );
    return (found.find((list) => list.length > 0) ?? [UNRANKED])
      .slice(0, 8)
      .map((at) => String(at).padStart(16, '0'))
      .join();
  });
  // The checker breaks its own ties by the order in which it met the types, which varies.
  const isTied = (index: number): boolean =>
    ranks.indexOf(ranks[index] ?? '') !== ranks.lastIndexOf(ranks[index] ?? '');
  const texts = await Promise.all(
    items.map((item, index) => (isTied(index) ? printed(ordering.scope, typeOf(item)) : '')),
  );
  return items
    .map((item, index) => ({ item, key: `${ranks[index]} ${texts[index]}` }))
    .toSorted((left, right) => compareText(left.key, right.key))
    .map(({ item }) => item);
}
