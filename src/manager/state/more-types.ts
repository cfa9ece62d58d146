import type { TypeResponse } from '../../channel/messages.ts';
import type { Address } from '../../reference/closed.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { ownValue } from '../../values/data.ts';

/** A prop that `extends` names, with the table in which its links resolve. */
export interface Offer {
  field: Property;
  table: ReferenceLike;
  /** The alternatives of the props that take it, unless all do. */
  only?: number[];
}

/** What has been fetched for a story's Reference, beyond what the story came with. */
export interface MoreTypes {
  /** The closed nodes that have been asked for, and how many of them `opened` includes. */
  addresses: Address[];
  answered: number;
  opened?: ReferenceLike;
  openError?: string;
  /** By name. Absent until the first search has been answered. */
  offers?: Map<string, Offer>;
  isOffering?: boolean;
  offerError?: string;
}

export const NO_MORE_TYPES: MoreTypes = { addresses: [], answered: 0 };

export function withAnswer(more: MoreTypes, answer: TypeResponse): MoreTypes {
  if (answer.type === 'tables') {
    const offers = answer.tables.flatMap(({ text, without, only }) => {
      const table = JSON.parse(text) as ReferenceLike;
      const fields = (table.definitions[0]?.properties ?? []).filter(({ name }) => !without.includes(name));
      return fields.map((field): [string, Offer] => [
        field.name,
        { field, table, only: ownValue(only, field.name) as number[] | undefined },
      ]);
    });
    return { ...more, offers: new Map(offers), isOffering: false, offerError: answer.error };
  }
  const { addresses, reference, error } = answer;
  if (addresses.length <= more.answered) return more;
  const opened = reference ? (JSON.parse(reference) as ReferenceLike) : more.opened;
  return { ...more, answered: addresses.length, opened, openError: error };
}

/** The names that hold a text: an equal one first, then those that begin with it. */
export function offeredNames(offers: Map<string, Offer>, text: string): string[] {
  const rank = (name: string): number =>
    name.toLowerCase() === text ? 0 : name.toLowerCase().startsWith(text) ? 1 : 2;
  return [...offers.keys()]
    .filter((name) => name.toLowerCase().includes(text))
    .toSorted((left, right) => rank(left) - rank(right));
}

/** The alternatives that take an inherited prop, for each that not all of them take. */
export const takersOf = (offers: Map<string, Offer> = new Map()): Map<string, number[]> =>
  new Map([...offers].flatMap(([name, { only }]) => (only ? [[name, only]] : [])));
