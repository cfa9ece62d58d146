import type { Answer, Question } from '../channel/messages.ts';
import { messageOf } from '../channel/summary.ts';
import type { Slot } from '../reference/registry.ts';
import { ROUTES, type TableUses } from '../reference/routes.ts';

/** Taken at the start, because a story's router may change the page's address. */
const BASE = globalThis.document?.baseURI;

const tables = new Map<string, Promise<string>>();

async function get(route: string, query: string[][] = []): Promise<string> {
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

/** Fetches what the panel asks about a Reference that the pass has read from a file. */
export async function answer(
  question: Question,
  canonical = '',
  { file, tag }: Partial<Slot> = {},
): Promise<Answer> {
  const empty: Answer = question.type === 'tables' ? { ...question, tables: [] } : question;
  if (file === undefined) return empty;
  const owner = [['file', file], ...(tag ? [['tag', tag]] : [])];
  try {
    if (question.type === 'open') {
      const steps = question.addresses.map((address) => ['at', address.join('.')]);
      const reference = await get(ROUTES.opened, [...owner, ['canonical', canonical], ...steps]);
      return reference === 'null' ? question : { ...question, reference };
    }
    const uses = (JSON.parse(await get(ROUTES.uses, owner)) as TableUses)[canonical] ?? [];
    const loading = uses.map(async ({ table: hash, without }) => ({ text: await table(hash), without }));
    return { ...question, tables: await Promise.all(loading) };
  } catch (error) {
    return { ...empty, error: messageOf(error) };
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
    return { json: Object.values(references)[0] ?? '', file, tag, isLive: true, failure };
  } catch (error) {
    return { json: '', failure: messageOf(error) };
  }
}
