import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

function versionOf(name: string): string {
  return (createRequire(import.meta.url)(`${name}/package.json`) as { version: string }).version;
}

export const packageVersion = (): string => versionOf('storybook-addon-uniform-props');

/** Differs between any two builds that could read a file differently, also under one version number. */
export function buildId(): string {
  const stamp = new URL('../build-id', import.meta.url);
  return [
    packageVersion(),
    existsSync(stamp) && readFileSync(stamp, 'utf8'),
    versionOf('react-docgen'),
  ].join();
}
