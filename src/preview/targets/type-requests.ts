import type { TypeRequest, TypeResponse } from '../../channel/messages.ts';
import { referenceIn } from '../../reference/attached.ts';
import { addressOf, nodeAt, type Address } from '../../reference/closed.ts';
import { withStoryTypes } from '../../reference/story-types.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import type { Slot } from '../../registry/index.ts';
import { ROUTES, type TableUses } from '../../registry/routes.ts';
import { messageOf } from '../../values/errors.ts';

/** Taken at the start, because a story's router may change the page's address. */
const BASE = globalThis.document?.baseURI;

const tables = new Map<string, Promise<string>>();

export async function get(route: string, query: string[][] = []): Promise<string> {
  const response = await fetch(
    new URL(query.length > 0 ? `${route}?${new URLSearchParams(query)}` : route, BASE),
  );
  const text = await response.text();
  if (response.ok) return text;
  throw new Error(
    text.startsWith('{"error"')
      ? (JSON.parse(text) as { error: string }).error
      : `${route}: ${response.status}`,
  );
}

/** Components share tables, and each is loaded once. */
function table(hash: string): Promise<string> {
  const text = tables.get(hash) ?? get(ROUTES.table(hash));
  tables.set(hash, text);
  text.catch(() => tables.delete(hash));
  return text;
}

const ownerOf = ({ file = '', tag }: Slot): string[][] => [['file', file], ...(tag ? [['tag', tag]] : [])];

async function tablesOf(slot: Slot): Promise<Extract<TypeResponse, { type: 'tables' }>['tables']> {
  const uses =
    (JSON.parse(await get(ROUTES.uses, ownerOf(slot))) as TableUses)[referenceIn(slot)?.canonical ?? ''] ??
    [];
  return Promise.all(uses.map(async ({ table: hash, ...use }) => ({ text: await table(hash), ...use })));
}

async function openedIn(slot: Slot, addresses: Address[]): Promise<ReferenceLike | undefined> {
  const steps = addresses.map((address) => ['at', address.join('.')]);
  const text = await get(ROUTES.opened, [
    ...ownerOf(slot),
    ['canonical', referenceIn(slot)?.canonical ?? ''],
    ...steps,
  ]);
  return (JSON.parse(text) as ReferenceLike | null) ?? undefined;
}

/** Where a component's types are joined with a story's, each node is opened in the one that it comes from. */
async function opened(slots: Slot[], addresses: Address[]): Promise<ReferenceLike | undefined> {
  if (slots.length < 2) return slots[0] && openedIn(slots[0], addresses);
  const parts = slots.map((slot) => ({ slot, reference: referenceIn(slot), own: [] as Address[] }));
  const joined = (): ReferenceLike | undefined => withStoryTypes(parts[0]?.reference, parts[1]?.reference);
  for (const address of addresses) {
    const node = nodeAt(joined()?.definitions ?? [], address);
    for (const part of node ? parts : []) {
      const at = addressOf(part.reference?.definitions ?? [], node as Property);
      if (at) part.reference = await openedIn(part.slot, (part.own = [...part.own, at]));
    }
  }
  return joined();
}

/** Fetches what the panel asks about a Reference that the pass has read from files. */
export async function answer(question: TypeRequest, given: Slot[]): Promise<TypeResponse> {
  const slots = given.filter((slot) => slot.file !== undefined && referenceIn(slot));
  try {
    if (question.type === 'tables')
      return { ...question, tables: (await Promise.all(slots.map(tablesOf))).flat() };
    return { ...question, reference: JSON.stringify(await opened(slots, question.addresses)) };
  } catch (error) {
    return {
      ...(question.type === 'tables' ? { ...question, tables: [] } : question),
      error: messageOf(error),
    };
  }
}

/** Has the dev server read the component that a story file writes with this tag. */
export async function slotOfTag(file: string, tag: string): Promise<Slot> {
  try {
    const { references, failure } = JSON.parse(
      await get(ROUTES.references, [
        ['file', file],
        ['tag', tag],
      ]),
    ) as { references: Record<string, string>; failure?: string };
    return { json: Object.values(references).find(Boolean) ?? '', file, tag, isLive: true, failure };
  } catch (error) {
    return { json: '', failure: messageOf(error) };
  }
}
