import type { Search } from '../../ui/search.ts';
import { isContainer, isPlainObject, ownValue } from '../../values/data.ts';

/** What an item of a list is known by. */
export function titleOf(item: unknown): string | undefined {
  const titles = ['name', 'title', 'label', 'id'].map((key) => ownValue(item, key));
  return titles.find((one) => (typeof one === 'string' && one !== '') || typeof one === 'number')?.toString();
}

/** A value without a type has no fields to match but its own keys. */
export function hasKeyIn(value: unknown, search: Search): boolean {
  if (!isContainer(value)) return false;
  return Object.entries(value).some(
    ([key, field]) => (isPlainObject(value) && search.matchesText(key)) || hasKeyIn(field, search),
  );
}
