import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import path from 'node:path';

/**
 * Writes the attributes behind each of React's names that `extends` can hold, for `diff`.
 * Each node is written once, and a base lists the indexes of its own.
 */
export function emitAttributes(cli) {
  const declared = readFileSync('node_modules/@types/react/index.d.ts', 'utf8');
  const names = [
    ...declared.matchAll(/interface (\w*(?:HTML|SVG)(?:Attributes|Props)|DOMAttributes)<T>/g),
  ].map(([, name]) => name);
  const types = [
    ...names.map((name) => [name, `${name}<HTMLUnknownElement>`]),
    ['AriaAttributes', 'AriaAttributes'],
  ];
  const folder = mkdtempSync('dist/attributes-');
  const source = types.map(([name, type]) => `export const ${name} = (_: React.${type}) => <b />;`);
  writeFileSync(`${folder}/all.tsx`, ["import type * as React from 'react';", ...source].join('\n'));
  writeFileSync(
    `${folder}/tsconfig.json`,
    '{ "compilerOptions": { "strict": true, "jsx": "react-jsx", "types": [] } }',
  );
  const flags = ['--inherited', 'all', '--inline', '--no-cache', '--strict'];
  const exported = execFileSync(process.execPath, [path.resolve(cli), 'export', 'all.tsx', ...flags], {
    cwd: folder,
    maxBuffer: 2 ** 28,
  });
  rmSync(folder, { recursive: true });

  const indexes = new Map();
  const indexOf = (node) => {
    const text = JSON.stringify(node, (key, value) => (key === 'description' ? '' : value));
    return indexes.get(text) ?? indexes.set(text, indexes.size).get(text);
  };
  const bases = JSON.parse(exported).references.map(({ title, definitions }) => [
    title,
    definitions[0].properties.map(indexOf),
  ]);
  writeFileSync(
    'dist/attributes.json',
    JSON.stringify({ nodes: [...indexes.keys()], bases: Object.fromEntries(bases) }),
  );
}
