import path from 'node:path';
import { toPosix } from '../project/paths.ts';
import type { Pipe } from './pipe.ts';

interface Created {
  snapshot: number;
  projects: { handle: number }[];
}

/** `SymbolFlags.Interface`. Its module is the compiler's client, which this runs ahead of. */
const INTERFACE = 64;

/**
 * Has the compiler do the work that is the same for every project, and that its programs then share:
 * parse the types of the language and the DOM, and number their nodes, as the first answer that names one would.
 */
export async function preloadLibraries(pipe: Pipe, executable: string): Promise<void> {
  const rootFiles = [toPosix(path.join(executable, '../lib.esnext.full.d.ts'))];
  const creating = pipe.ask('createSnapshot', {
    createPrograms: [{ rootFiles, compilerOptions: { types: [] } }],
    ensurePrograms: true,
  });
  pipe.flush();
  const { snapshot, projects } = (await creating) as Created;
  const asked = ['Event', 'Array'].map((name) =>
    pipe.ask('resolveName', { snapshot, project: projects[0]?.handle, name, meaning: INTERFACE }),
  );
  pipe.flush();
  await Promise.all(asked);
}
