import path from 'node:path';
import type { Plugin } from 'vite';
import { isFile, projectPath } from '../extract/project/paths.ts';
import { messageOf } from '../extract/project/warnings.ts';
import { compareText } from '../reference/document.ts';
import { ROUTES, type TableUses } from '../reference/routes.ts';
import { updateOf } from './attach.ts';
import type { VitePass } from './vite-plugin.ts';

/** Serves and builds what the panel asks for later: see `ROUTES`. */
export function routesPlugin({ pass, files }: VitePass, warn: (message: string) => void): Plugin {
  /** Only a file that has gone through the pass is answered for. */
  function fileIn(query: URLSearchParams): string {
    const { root } = pass().extractor.settings;
    const file = [...files].find((candidate) => projectPath(root, candidate) === query.get('file'));
    if (!file) throw new Error(`${query.get('file')} is no module of this Storybook.`);
    return file;
  }

  const answers: Record<string, (query: URLSearchParams) => Promise<unknown>> = {
    async [ROUTES.references](query) {
      const file = fileIn(query);
      return updateOf(file, await pass().read(file), pass().extractor.settings.root);
    },
    async [ROUTES.opened](query) {
      const addresses = query.getAll('at').map((address) => address.split('.').map(Number));
      return pass().extractor.opened(fileIn(query), query.get('canonical') ?? '', addresses);
    },
    [ROUTES.uses]: async (query) => pass().extractor.tableUses(fileIn(query)),
  };

  return {
    name: 'uniform-props:routes',
    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        if (!request.url?.startsWith('/uniform-props/')) return next();
        const { pathname, searchParams } = new URL(request.url, 'http://localhost');
        const send = (status: number, text: string): void =>
          void response
            .writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' })
            .end(text);
        const hash = path.posix.basename(pathname, '.json');
        const table = pathname === `/${ROUTES.table(hash)}` && pass().extractor.tables.get(hash);
        if (table) return send(200, table);
        const answer = answers[pathname.slice(1)];
        if (!answer) return next();
        answer(searchParams).then(
          (body) => send(200, JSON.stringify(body ?? null)),
          (error) => send(500, JSON.stringify({ error: messageOf(error) })),
        );
      });
    },
    async generateBundle() {
      const { extractor } = pass();
      const perFile = [...files].filter(isFile).map((file) =>
        extractor.tableUses(file).catch((error): TableUses => {
          warn(`The panel's search will lack inherited props. ${messageOf(error)}`);
          return {};
        }),
      );
      const uses = (await Promise.all(perFile))
        .flatMap((one) => Object.entries(one))
        .toSorted(([left], [right]) => compareText(left, right));
      const emit = (fileName: string, source = ''): unknown =>
        this.emitFile({ type: 'asset', fileName, source });
      emit(ROUTES.uses, JSON.stringify(Object.fromEntries(uses)));
      for (const hash of new Set(uses.flatMap(([, list]) => list.map(({ table }) => table))))
        emit(ROUTES.table(hash), extractor.tables.get(hash));
    },
  };
}
