// Only loads a list of files into the native compiler: the limit of any export. Usage: load-only.mjs LIST.json
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

// The repository's TypeScript 7, and not the rivals' 5.
const { API } = await import(
  pathToFileURL(createRequire(new URL('../', import.meta.url)).resolve('typescript/async'))
);
const api = new API({ cwd: process.cwd() });
const { options } = await api.parseConfigFile(`${process.cwd()}/tsconfig.json`);
const rootFiles = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const snapshot = await api.createSnapshot({
  createPrograms: [{ rootFiles, compilerOptions: options }],
  ensurePrograms: true,
});
await snapshot.getProject(snapshot.operation.createdPrograms[0].id).checker.getAnyType();
await api.close();
