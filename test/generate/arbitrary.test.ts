import { spawnSync } from 'node:child_process';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { arbitraryOf } from '../../src/generate/index.ts';
import { sampleOf } from '../../src/generate/sample.ts';
import { Code, Printer } from '../../src/values/code.ts';
import { propsNode } from '../../src/reference/navigate.ts';
import { validate } from '../../src/validation/validate.ts';
import { isContainer, mapContainer } from '../../src/values/data.ts';
import { createProject, REPOSITORY } from '../support/project.ts';
import { propNames, referenceWith } from '../support/references.ts';

const SOURCE = `import type { CSSProperties, ElementType, ReactElement, ReactNode, Ref } from 'react';
interface Tree { name: string; children?: Tree[]; parent: Tree | null }
type Pay = { by: 'card'; card: { number: string } } | { by: 'cash'; exact?: boolean };
export type Props = ({ kind: 'link'; href: string } | { kind: 'button'; href?: never; busy: boolean }) & {
  label: string; count: number | null; tone?: 'a' | 'b' | 3; tree: Tree; pay: Pay; rows: { id: number; tags: readonly string[] }[];
  width: \`\${number}px\` | number; point: [x: number, y?: string, ...rest: boolean[]]; byId: Record<number, Pay>; when: Date; big: bigint;
  children: ReactNode; style?: CSSProperties; as?: ElementType; ref?: Ref<HTMLElement>; icon?: ReactElement; brand?: string & { __brand: 1 };
  names?: Set<string>; anything: unknown; onPick(id: number): void; load: () => Promise<Tree>; format: (value: number) => { text: string };
  /** @minimum 2 @maximum 9 @step 0.5 */ level: number;
  /** @pattern ^[A-Z]{2}-\\d+$ */ code: string;
  /** @format date */ day: string;
  /** @format url */ site: string;
  /** @minItems 2 @maxItems 3 @uniqueItems */ picks: ('x' | 'y' | 'z')[];
  /** @minLength 3 @maxLength 5 */ short: string;
};
export const A = (props: Props) => <b />;
export class Client { #secret = 1; get() {} }
export const B = (props: { label: string; rows: { icon: ReactElement }[]; setup: { client: Client } }) => <b />;`;

function exported() {
  const project = createProject({ 'A.tsx': SOURCE });
  return { project, references: JSON.parse(project.cli('export', 'A.tsx', '--no-cache').stdout).references };
}

const PRINTER = new Printer({ quote: '"', opaque: String });

function asCode(value) {
  if (typeof value === 'function') return new Code(`() => (${PRINTER.value(asCode(value()))})`);
  if (value instanceof Promise) return new Code('new Promise<never>(() => {})');
  if (value instanceof Set) return new Code('new Set()');
  return isContainer(value) ? mapContainer(value, asCode) : value;
}

test('what it makes is assignable to the props, keeps to the tags, and reaches the edges', async () => {
  const {
    project,
    references: [reference],
  } = exported();
  const samples = await fc.sample(arbitraryOf(reference), { numRuns: 300, seed: 1 });
  expect(samples.flatMap((props) => validate(reference, props))).toEqual([]);
  const lines = samples
    .slice(0, 120)
    .map((props, at) => `export const p${at}: Props = ${PRINTER.value(asCode(props))};`);
  project.write({
    'check.ts': `import type { Props } from './A';\n${lines.join('\n')}\nexport const wrong: Props = 1;`,
  });
  const flags =
    '--noEmit --strict --skipLibCheck --jsx react-jsx --target es2022 --moduleResolution bundler check.ts';
  const { stdout } = spawnSync(`${REPOSITORY}/node_modules/.bin/tsc`, flags.split(' '), {
    cwd: project.root,
    encoding: 'utf8',
  });
  expect(stdout.match(/^check\.ts\(\d+/gm)).toEqual([`check.ts(${lines.join('\n').split('\n').length + 2}`]);

  const seen = (read) => [...new Set(samples.map(read))].toSorted();
  expect(seen(({ kind, tone }) => `${kind} ${tone}`)).toHaveLength(8);
  expect(seen(({ pay }) => `${pay.by} ${pay.exact}`)).toHaveLength(4);
  expect(seen(({ rows }) => Math.min(rows.length, 5))).toEqual([0, 1, 2, 3, 4, 5]);
  expect(
    seen(({ count }) => (count === null ? 'null' : Number.isInteger(count) ? Math.sign(count) : 'part')),
  ).toEqual([-1, 0, 1, 'null', 'part']);
  expect(seen(({ label }) => label)).toEqual(
    expect.arrayContaining([
      '',
      expect.stringMatching(/^.{200}/),
      expect.stringMatching(/\p{Script=Arabic}/u),
    ]),
  );
  expect(seen(({ tree }) => Boolean(tree.parent?.parent))).toEqual([false, true]);
  expect(seen(({ day, site }) => /^\d{4}-\d\d-\d\d$/.test(day) && new URL(site).host)).toEqual([
    'example.invalid',
  ]);
});

test('a value that cannot be made is named, or taken from `base`, and no clock is read', async () => {
  const [first, second] = exported().references;
  expect(() => arbitraryOf(second)).toThrow(/setup\.client of B, whose type is Client.*base/);
  const [client, icon] = [new (class Client {})(), { $$typeof: Symbol('element') }];
  const samples = await fc.sample(arbitraryOf(second, { base: { setup: { client }, rows: [{ icon }] } }), {
    numRuns: 30,
    seed: 1,
  });
  expect(
    new Set(samples.flatMap(({ setup, rows }) => [setup.client, ...rows.map((row) => row.icon)])),
  ).toEqual(new Set([client, icon]));

  const at = async (now) => {
    vi.setSystemTime(now);
    const made = [
      ...(await fc.sample(arbitraryOf(first), { numRuns: 20, seed: 2 })),
      sampleOf(first, propsNode(first)).when,
    ];
    vi.useRealTimers();
    return PRINTER.value(asCode(made));
  };
  expect(await at('2001-01-01')).toBe(await at('2041-06-06'));
});

test('a void element has `children` in its Reference, and is given none', async () => {
  const reference = await referenceWith("{ label?: string } & React.ComponentProps<'input'>");
  expect(propNames(reference)).toEqual(['label', 'children']);
  const samples = await fc.sample(arbitraryOf(reference), { seed: 1, numRuns: 30 });
  expect([...new Set(samples.flatMap(Object.keys))]).toEqual(['label']);
});
