import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);

/**
 * The native compiler for this machine. The package `typescript` is no dependency: older Yarns fail to
 * patch it, and under another name it takes over the project's `tsc`. Its client is in the build.
 */
export function compilerExecutable(): string {
  const name = `@typescript/typescript-${process.platform}-${process.arch}`;
  const { optionalDependencies } = require('storybook-addon-uniform-props/package.json') as {
    optionalDependencies: Record<string, string | undefined>;
  };
  const wanted = optionalDependencies[name];
  const manifest = found(`${name}/package.json`);
  // The project's own TypeScript may have brought another, which speaks another protocol.
  if (!manifest || (require(manifest) as { version: string }).version !== wanted)
    throw new Error(wanted ? `${name}@${wanted} is not installed` : `there is no ${name}`);
  return path.join(manifest, '../lib', process.platform === 'win32' ? 'tsc.exe' : 'tsc');
}

function found(specifier: string): string | undefined {
  try {
    return require.resolve(specifier);
  } catch {
    return undefined;
  }
}
