import { BroadcastChannel } from 'node:worker_threads';
import type { DocgenRow } from '../arg-types/rows.ts';
import type { ComponentDocgen, Docgen, DocgenRequest, DocgenResponse } from './messages.ts';

interface Input {
  entry: { id: string; importPath: string; storiesImports?: string[] };
  detail?: 'basic' | 'full';
}

interface Payload extends Partial<ComponentDocgen> {
  description?: string;
  subcomponents?: Record<string, Payload>;
  error?: unknown;
}

type Provider = (input: Input) => Promise<Payload | undefined>;

/** Runs in Storybook's docgen worker, around the renderer's provider. */
export function createDocgenProvider({ channel: name }: { channel: string }): (next: Provider) => Provider {
  const channel = new BroadcastChannel(name);
  const waiting = new Map<number, (docgen?: Docgen) => void>();
  let serial = 0;
  channel.onmessage = (event) => {
    const answer = (event as { data: DocgenResponse }).data;
    waiting.get(answer.serial)?.(answer.docgen);
    waiting.delete(answer.serial);
  };
  channel.unref();
  const ask = ({ id, importPath, storiesImports }: Input['entry']): Promise<Docgen | undefined> =>
    new Promise((resolve) => {
      waiting.set((serial += 1), resolve);
      const stories = importPath.endsWith('.mdx') ? storiesImports?.[0] : undefined;
      channel.postMessage({
        serial,
        id: id.replace(/--.*/, ''),
        importPath: stories ?? importPath,
      } satisfies DocgenRequest);
    });

  return (next) => async (input) => {
    if (input.detail === 'basic') return next(input);
    // The basic payload starts no compiler. Before Storybook 11, and for some renderers, it is the full one.
    const [ours, basic] = await Promise.all([
      ask(input.entry),
      next(input.detail ? { ...input, detail: 'basic' } : input),
    ]);
    const theirs = ours?.isWhole || !input.detail ? basic : await next(input);
    return ours && theirs ? merged(theirs, ours) : theirs;
  };
}

function merged(
  theirs: Payload,
  { subcomponents = {}, isWhole: _, ...ours }: Payload & { isWhole?: boolean },
): Payload {
  const inner = Object.entries(subcomponents).map(([name, one]) => [
    name,
    merged(theirs.subcomponents?.[name] ?? {}, one),
  ]);
  const given = theirs.argTypes ?? {};
  const labelOf = ({ name, table }: DocgenRow): string =>
    `${table?.category} ${name.replace(/^children$/, 'default')}`;
  const labels = new Set(Object.values(given).map(labelOf));
  // A slot may be there under another key.
  const rows = Object.fromEntries(
    Object.entries(ours.argTypes ?? {})
      .filter(([key, row]) => key in given || !labels.has(labelOf(row)))
      .map(([key, row]) => [key, mergedRow(row, given[key])]),
  );
  const all = { ...theirs.subcomponents, ...Object.fromEntries(inner) };
  return {
    ...ours,
    ...theirs,
    description: theirs.description || ours.description,
    // Ours come first, and win.
    argTypes: { ...rows, ...given, ...rows },
    apiDescription: ours.apiDescription,
    ...(Object.keys(all).length > 0 && { subcomponents: all }),
    error: undefined,
  };
}

/** Storybook's control stays, unless our type gives a closer one than none or an editor of JSON. */
function mergedRow(ours: DocgenRow, theirs?: DocgenRow): DocgenRow {
  if (!theirs) return ours;
  const { name } = ours.type;
  const isCloser =
    ours.control !== false &&
    name !== 'other' &&
    name !== theirs.type?.name &&
    (name === 'enum' || !/^(?:string|number|boolean|enum)$/.test(theirs.type?.name));
  const { control: _, options: __, ...rest } = theirs as DocgenRow & { options?: unknown };
  return {
    ...(isCloser ? { ...rest, ...ours } : theirs),
    description: ours.description || theirs.description,
    table: {
      ...theirs.table,
      ...ours.table,
      // An event's type says more than that of a function which listens to it.
      ...(ours.control === false && theirs.table?.type?.summary && { type: theirs.table.type }),
      category: theirs.table?.category ?? ours.table.category,
    },
  };
}
