import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isFile } from '../extract/project/paths.ts';
import { isStoryFile, storySource } from '../extract/project/story-files.ts';
import { firstLineOf } from '../extract/project/warnings.ts';
import { compareText, createDocument, printDocument } from '../reference/document.ts';
import { publicPartOf } from '../reference/public.ts';
import { isOfStory } from '../reference/story-types.ts';
import { ROUTES, type TableUses } from '../registry/routes.ts';
import { elementExpression, namedElements, namedSubjects } from '../syntax/subjects.ts';
import { updateOf } from './attach.ts';
import type { Pass } from './pass.ts';
import { publishedFiles } from './published.ts';

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

/** The components that the stories among some files show. */
async function documentOf({ extractor }: Pass, files: string[], stories: string[]): Promise<string> {
  const ofStories = files.filter(isStoryFile);
  const [{ document }, results, { usesIn }, { usesByComponent }] = await Promise.all([
    extractor.export(files.filter((file) => !isStoryFile(file))),
    Promise.all(ofStories.map((file) => extractor.read(file))),
    import('../coverage/uses.ts'),
    import('../coverage/components.ts'),
  ]);
  const named = results.flatMap(({ components }, index) => {
    const source = storySource(ofStories[index] ?? '');
    const names = source
      ? [
          ...namedSubjects(source).map(({ expression }) => expression),
          ...namedElements(source).map(elementExpression),
        ]
      : [];
    return components.flatMap(({ reference, local = '' }) =>
      names.includes(local) && !isOfStory(reference) ? reference : [],
    );
  });
  const { uses } = await usesIn(extractor, stories, document.references);
  const shown = [...usesByComponent(document.references, uses)].flatMap(([reference, own]) =>
    own.length > 0 ? reference : [],
  );
  return printDocument(createDocument([...named, ...shown].map(publicPartOf)));
}

/** A strict package manager keeps axe-core beside the addon that brings it. */
function axeOf({ extractor }: Pass): string {
  const { resolve } = createRequire(path.join(extractor.settings.root, 'package.json'));
  const places = [
    () => resolve('axe-core/axe.min.js'),
    () => createRequire(resolve('@storybook/addon-a11y')).resolve('axe-core/axe.min.js'),
  ];
  for (const place of places) {
    try {
      return JSON.stringify(readFileSync(place(), 'utf8'));
    } catch {
      // It is not installed there.
    }
  }
  return '""';
}

/** The files of `ROUTES` that a build holds, by their names. */
export async function assetsOf(pass: Pass, stories: string[]): Promise<Map<string, string>> {
  const { extractor } = pass;
  const files = [...pass.files].filter(isFile);
  const perFile = files.map((file) =>
    extractor.tableUses(file).catch((error): TableUses => {
      pass.warn(`The panel's search will lack inherited props. ${firstLineOf(error)}`);
      return {};
    }),
  );
  const uses = (await Promise.all(perFile))
    .flatMap((one) => Object.entries(one))
    .toSorted(([left], [right]) => compareText(left, right));
  const results = await Promise.all(files.map((file) => extractor.read(file)));
  const hashes = uses.flatMap(([, list]) => list.map(({ table }) => table));
  return new Map([
    ...(extractor.settings.publish === false
      ? []
      : [[ROUTES.document, await documentOf(pass, files, stories)] as const]),
    ...publishedFiles(results.flatMap(({ components }) => components.map(({ reference }) => reference))),
    [ROUTES.uses, JSON.stringify(Object.fromEntries(uses))],
    [ROUTES.axe, axeOf(pass)],
    ...hashes.map((hash) => [ROUTES.table(hash), extractor.tables.get(hash) ?? ''] as const),
  ]);
}

/** Serves `ROUTES` in development. `reached` gives the files that the stories import. */
export function routesOf(
  pass: Pass,
  stories: () => Promise<string[]>,
  reached: () => Promise<string[]>,
): Middleware {
  const { extractor } = pass;

  /** Only a file that has gone through the pass is answered for. */
  function fileIn(query: URLSearchParams): string {
    const file = pass.fileNamed(query.get('file'));
    if (!file) throw new Error(`${query.get('file')} is no module of this Storybook.`);
    return file;
  }

  const tagIn = (query: URLSearchParams): string | undefined => query.get('tag') || undefined;

  const answers: Record<string, (query: URLSearchParams) => Promise<string>> = {
    [ROUTES.document]: async () => documentOf(pass, await reached(), await stories()),
    async [ROUTES.references](query) {
      const file = fileIn(query);
      const tag = tagIn(query);
      return JSON.stringify(
        updateOf(file, await (tag ? extractor.readFor(file, tag) : pass.read(file)), extractor.settings),
      );
    },
    async [ROUTES.opened](query) {
      const addresses = query.getAll('at').map((address) => address.split('.').map(Number));
      return JSON.stringify(
        (await extractor.opened(fileIn(query), query.get('canonical') ?? '', addresses, tagIn(query))) ??
          null,
      );
    },
    [ROUTES.axe]: async () => axeOf(pass),
    [ROUTES.uses]: async (query) => JSON.stringify(await extractor.tableUses(fileIn(query), tagIn(query))),
  };

  return (request, response, next) => {
    if (!request.url?.startsWith('/uniform-props')) return next();
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const send = (status: number, text: string): void =>
      void response
        .writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' })
        .end(text);
    const hash = path.posix.basename(pathname, '.json');
    const table = pathname === `/${ROUTES.table(hash)}` && extractor.tables.get(hash);
    if (table) return send(200, table);
    const answer = answers[pathname.slice(1)];
    if (!answer) return next();
    answer(searchParams).then(
      (text) => send(200, text),
      (error) => send(500, JSON.stringify({ error: firstLineOf(error) })),
    );
  };
}
