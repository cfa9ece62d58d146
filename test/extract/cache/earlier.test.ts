import { expect, test } from 'vitest';
import { Cache } from '../../../src/extract/cache/cache.ts';
import { Extractor } from '../../../src/extract/extractor.ts';
import { resolveOptions } from '../../../src/extract/options.ts';
import { Graph } from '../../../src/extract/project/graph.ts';
import { createProject } from '../../support/project.ts';
import { extractFrom } from '../../support/references.ts';

const CARD = 'src/Card.tsx';
const FILES = {
  'tsconfig.json': { compilerOptions: { types: [], jsx: 'react-jsx' } },
  'node_modules/kit/package.json': { name: 'kit' },
  'node_modules/kit/index.d.ts':
    'export interface Base { tone?: "calm"; theme?: Theme } export interface Theme { a: 1 }',
  'node_modules/lab/index.d.ts':
    "import 'kit'; declare module 'kit' { interface Theme { lab: 1 } } export const x: 1;",
  'src/size.ts': "export type Size = 's';",
  'src/large.ts': "export type Size = 'l';",
  'src/helper.ts': 'export const help = () => 1;',
  'src/Inner.tsx': 'export const Inner = ({ gap = 1 }: { gap?: number }) => <i />;',
  'src/ambient.d.ts': "type Ambient = 'one';",
  [CARD]: `import { memo, type ReactElement } from 'react';
import type { Base } from 'kit';
import type { Size } from './size';
import { help } from './helper';
import { Inner } from './Inner';

const KINDS = ['a'] as const;
const WIDTH = 3;
interface Extra { extra?: import('./size').Size }
interface Props extends Base, Extra {
  /** How large. */
  size: Size;
  kind: (typeof KINDS)[number];
  ambient: Ambient;
  gap?: number;
  width?: number;
}
export const Card = memo((props: Props) => {
  const { width = WIDTH, ...rest } = props;
  help();
  return <Inner {...rest} />;
});
function Plain(props: { plain: 1 }) { return <b>first</b>; }
export { Plain as Other };
declare function shaped<T>(make: () => T): (props: T) => ReactElement;
export const Shaped = shaped(() => ({ made: 1 }));
`,
};

/** What is replaced in which file, and the components that must then be read anew. One behind a higher-order component always is. */
const EDITS = [
  [CARD, 'first', 'second', []],
  [CARD, 'help();', 'help(); help();', []],
  [CARD, 'declare function', 'const unused = 1;\ndeclare function', []],
  ['src/helper.ts', '1', '2', []],
  ['src/Inner.tsx', '<i />', '<u />', []],
  [CARD, 'plain: 1', 'plain: 2', ['Other']],
  [CARD, 'made: 1', 'made: "1"', []],
  [CARD, 'How large.', 'Its size.', ['Card']],
  [CARD, "['a']", "['a', 'b']", ['Card']],
  [CARD, 'WIDTH = 3', 'WIDTH = 4', ['Card']],
  [CARD, 'width = WIDTH', 'width = 9', ['Card']],
  ['src/Inner.tsx', 'gap = 1', 'gap = 2', ['Card']],
  [CARD, '<Inner ', '<Inner gap={7} ', ['Card']],
  [CARD, 'function Plain', 'interface Extra { merged?: 1 }\nfunction Plain', ['Card']],
  [CARD, "{ Size } from './size'", "{ Size } from './large'", ['Card']],
  ['src/size.ts', "'s'", "'s' | 'm'", ['Card']],
  ['src/helper.ts', 'export', "import { x } from 'lab';\nexport", ['Card', 'Other']],
  ['src/helper.ts', "import { x } from 'lab';\n", '', ['Card', 'Other']],
  ['src/ambient.d.ts', 'one', 'two', ['Card', 'Other']],
];

test('a save reads anew only the components whose types or defaults it can change', async () => {
  const files = { ...FILES };
  const project = createProject(files);
  const extractor = new Extractor(resolveOptions({ root: project.root }));
  const read = async () =>
    (await extractor.read(project.path(CARD))).components.map(({ reference }) => reference);
  let before = await read();
  for (const [name, from, to, expected] of EDITS) {
    files[name] = files[name].replace(from, to);
    project.write({ [name]: files[name] });
    extractor.invalidate({ file: project.path(name), event: 'change' });
    const [after, fresh] = await Promise.all([read(), extractFrom(project.root, { cache: false }, [CARD])]);
    const anew = after.filter(({ definitions }, index) => definitions !== before[index].definitions);
    expect([after, anew.map(({ title }) => title)], `${name}: ${to}`).toEqual([
      fresh.references,
      [...expected, 'Shaped'],
    ]);
    before = after;
  }
  await extractor.close();
});

test.each([
  ['a saved file', { [CARD]: FILES[CARD].replace('first', 'second') }, 2],
  ['a new file', { 'src/new.ts': 'export {};' }, 2],
  ['a patched package', { 'node_modules/kit/index.d.ts': 'export interface Base { patched: 1 }' }, 0],
  ['a new package', { 'node_modules/new/index.d.ts': 'export {};' }, 0],
  ['another config', { 'tsconfig.json': { compilerOptions: { types: [] } } }, 0],
])('after %s, a later run has what may still hold', async (_, changes, kept) => {
  const project = createProject(FILES);
  await extractFrom(project.root, { cache: true }, [CARD]);
  project.write(changes);
  const cache = Cache.open(resolveOptions({ root: project.root }), new Graph());
  const earlier = cache.earlier(project.path(CARD));
  expect([cache.has(project.path(CARD)), earlier.size]).toEqual([false, kept]);

  const extractor = new Extractor(resolveOptions({ root: project.root }));
  const { components } = await extractor.read(project.path(CARD));
  await extractor.close();
  expect(components.filter(({ origin }) => earlier.has(origin))).toHaveLength(kept);
  const fresh = await extractFrom(project.root, { cache: false }, [CARD]);
  expect(components.map(({ reference }) => reference)).toEqual(fresh.references);
});
