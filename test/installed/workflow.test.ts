import { readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { serve } from '../../scripts/serve.mjs';
import { mustRun, run, startStorybook } from '../../scripts/storybook-process.mjs';
import { agreesAtRandom, orderFiles } from '../support/agreement.ts';
import { KIT } from '../support/kit.ts';
import { compilerBelow, REPOSITORY } from '../support/project.ts';
import { checked, sketches } from '../support/references.ts';
import { storybookOpener } from '../support/storybook-page.ts';
import {
  ADDON,
  CARD,
  factories,
  installProject,
  mainFile,
  reactPackages,
  runnerConfigs,
  storedSnapshots,
  storybookPackages,
  vitestPackages,
} from '../support/user-project.ts';

const open = storybookOpener();
const FILES = { ...CARD, ...factories(), '.storybook/main.ts': mainFile() };
let project;

beforeAll(async () => {
  const tools = {
    vite: '8',
    '@vitejs/plugin-react': '6',
    ...vitestPackages('11', '5'),
    '@storybook/test-runner': '0.26',
  };
  project = await installProject(
    {
      ...storybookPackages('11'),
      ...reactPackages('19'),
      ...tools,
      typescript: '5.9',
      'react-docgen-typescript': '2.4',
    },
    FILES,
  );
});
afterAll(() => project.remove());

/** Changes the project for one test. */
function change(files) {
  project.write(files);
  // A package stays, since Vite's cache lists it and could not be added to without it.
  const undone = Object.keys(files).filter((name) => !name.startsWith('node_modules/'));
  onTestFinished(() => project.write(Object.fromEntries(undone.map((name) => [name, FILES[name] ?? null]))));
}

test('in development, saves reach the open panel with no reload, and edits stay', async () => {
  change({
    '.storybook/main.ts': mainFile([{ name: ADDON, options: { colour: 'red' } }]),
    'node_modules/kit/package.json': { name: 'kit', version: '1.0.0', type: 'module', main: 'index.js' },
    'node_modules/kit/index.js': 'export const Chip = ({ tone }) => tone;',
    'node_modules/kit/index.d.ts': "export declare function Chip(props: { tone: 'warm' | 'cold' }): null;",
    'src/Chip.stories.tsx':
      "import preview from '../.storybook/preview';\nimport { Chip } from 'kit';\nconst meta = preview.meta({ title: 'Chip', component: Chip });\nexport const Basic = meta.story({ args: { tone: 'warm' } });",
    'src/model/user.ts': CARD['src/model/user.ts'],
    'src/model/index.ts': CARD['src/model/index.ts'],
    'src/model/person.ts': '',
    'src/Card.tsx': CARD['src/Card.tsx'],
  });
  const { url, stop, output } = await startStorybook(project.root);
  onTestFinished(stop);
  const { control, story, shows, says, inPreview } = await open('card--basic', { url });
  await control('user.address.city').fill('Oslo');
  await story.getByTestId('props').click();
  await inPreview(() => (window.wasNotReloaded = true));
  const userWith = (field) => CARD['src/model/user.ts'].replace('name: string;', `name: string; ${field};`);

  project.write({ 'src/model/user.ts': userWith('nickname?: string') });
  await control('user.nickname').waitFor();
  project.write({ 'src/model/user.ts': null });
  await says(/Not fully known/);
  project.write({
    'src/model/person.ts': userWith('age?: number'),
    'src/model/index.ts': "export * from './person';",
  });
  await control('user.age').waitFor();
  project.write({
    'src/Card.tsx': CARD['src/Card.tsx']
      .replace('{ user: User }', '{ user: User; wide?: boolean }')
      .replace('version: 1', 'version: 2'),
  });
  await control('wide').waitFor();
  await shows({ city: 'Oslo', greeting: 'hello', clicks: 1, version: 2 });
  expect([
    await control('user.address.city').inputValue(),
    await inPreview(() => window.wasNotReloaded),
  ]).toEqual(['Oslo', true]);

  const chip = await open('chip--basic', { url });
  expect(await chip.control('tone').locator('option').allTextContents()).toEqual(['warm', 'cold']);
  expect(output()).toMatch(/Unknown option "colour"/);
  expect(output()).toMatch(/Cannot find "\.\/user"/);
});

test('in development an edit stays on its value when the file changes, and is saved there', async () => {
  const FILE = 'src/Page.stories.tsx';
  const stories = (words) => `import preview from '../.storybook/preview';
import { Page } from './Page';
const meta = preview.meta({ title: 'Page', component: Page });
export const Basic = meta.story({ args: { words: [${words}] } });
Basic.test('holds', () => {});
`;
  change({
    '.storybook/main.ts': mainFile([ADDON], undefined, 'features: { experimentalTestSyntax: true }'),
    'src/Page.tsx': `export enum Gear { Low = 'low', High = 'high' }
      export const Page = (props: { words: string[]; gear?: Gear }) => <pre data-testid="props">{JSON.stringify(props)}</pre>;`,
    [FILE]: stories("'a', 'b', 'c'"),
  });
  const { url, stop } = await startStorybook(project.root);
  onTestFinished(stop);
  const { page, control, press, shows, says } = await open('page--basic', { url });
  await control('gear').selectOption('High');
  await control('words.2').fill('C');
  await press('Remove words.0');
  await expect
    .poll(() => atob(new URL(page.url()).searchParams.get('props')?.slice(2) ?? ''))
    .toContain('items');
  const query = page.url().replace(/^[^&]*/, '');

  project.write({ [FILE]: stories("'z', 'a', 'b', 'c'") });
  await shows({ words: ['z', 'b', 'C'] });
  await (await open('page--basic', { url, query })).shows({ words: ['z', 'b', 'C'] });
  await press('Save to story file');
  await says('Saved to');
  expect(project.read(FILE)).toBe(
    stories("'z', 'b', 'C'").replace('] }', '], gear: Gear.High }').replace('{ Page }', '{ Page, Gear }'),
  );

  const tested = await open('page--basic:holds', { url });
  await tested.control('words.1').fill('B');
  await tested.press('Save to story file');
  await tested.says(/Not saved.*this is a test of a story/);
  project.write({ [FILE]: stories("'other'") });
  await tested.says(/edits of words\.1 are left out/);
  await tested.shows({ words: ['other'] });
});

test('in development the screen, the link, Save and undo agree, with a fixture, a loader and play', async () => {
  const head = "import { Order } from './OrderForm';";
  change({
    ...orderFiles(head),
    'src/OrderForm.tsx': `import type { OrderProps } from './order';
      export const Order = (props: OrderProps & { onName?(name: string): void; onCount?(count: number): void }) => <>
        <pre data-testid="props">{JSON.stringify(props)}</pre>
        <input aria-label="name" value={props.form.name} onChange={(event) => props.onName?.(event.target.value)} />
        <button onClick={() => props.onCount?.(2)}>Two</button>
      </>;`,
  });
  const { url, stop } = await startStorybook(project.root);
  onTestFinished(stop);
  await agreesAtRandom(open, url, project, head);
});

test('in development an element is typed by its package, keeps its edit when the file changes, and is saved', async () => {
  const FILE = 'src/Row.stories.tsx';
  const stories = (
    first,
    chip = '<Chip tone={tone}>Hot</Chip>',
  ) => `import preview from '../.storybook/preview';
import { Chip, Size } from 'chips';
const tone = 'warm';
const meta = preview.meta({ title: 'Row', render: (_: { note?: string }) => <p data-testid="row">${first}${chip}</p> });
export const Basic = meta.story();
export const Other = meta.story({ parameters: { size: Size.Big } });
`;
  change({
    'node_modules/chips/package.json': { name: 'chips', version: '1.0.0', type: 'module', main: 'index.js' },
    'node_modules/chips/index.js':
      "export const Size = { Big: 'big' }; export const Chip = ({ tone, size, children }) => `(${[tone, size, children]})`;",
    'node_modules/chips/index.d.ts':
      "export declare enum Size { Big = 'big' }\nexport declare function Chip(props: { tone: 'warm' | 'cold'; size?: Size; children: string }): null;",
    [FILE]: stories(''),
  });
  const { url, stop } = await startStorybook(project.root);
  onTestFinished(stop);
  const { page, story, control, press, says } = await open('row--basic', { url });
  const shown = (text) => expect.poll(() => story.getByTestId('row').textContent()).toBe(text);
  await press('Expand Chip');
  await control('Chip.size').selectOption('Big');
  await control('Chip.tone').selectOption('cold');
  await says(/Chip is shared with other stories[^]*Chip\.tone holds an expression, tone/);

  const FIRST = '<Chip tone="warm">New</Chip>';
  project.write({ [FILE]: stories(FIRST) });
  await shown('(warm,,New)(cold,big,Hot)');
  await press('Undo');
  await shown('(warm,,New)(warm,big,Hot)');
  await press('Redo');
  await shown('(warm,,New)(cold,big,Hot)');
  const indexed = page.waitForResponse(/index\.json/);
  await press('Save to story file');
  await says('Saved to');
  expect(project.read(FILE)).toBe(stories(FIRST, '<Chip tone="cold" size={Size.Big}>Hot</Chip>'));
  // Storybook loads the story again for the module and for the index. The next change of the file comes after both.
  await indexed;
  await page.waitForTimeout(1000);
  await shown('(warm,,New)(cold,big,Hot)');

  await control('Chip.children').fill('Edited');
  await shown('(warm,,Edited)(cold,big,Hot)');
  project.write({ [FILE]: stories('') });
  await says(/edits of Chip\.children are left out/);
  await shown('(warm,,Hot)');
});

test('in development a story does not wait for its types, closed ones open, and a refusal is shown', async () => {
  const story = (name, annotations) =>
    `import preview from '../.storybook/preview';\nimport { ${name} } from './${name}';\nconst meta = preview.meta({ title: '${name}', component: ${name} });\nexport const Basic = meta.story(${annotations});`;
  const shown = (props) =>
    `(${props}) => <pre data-testid="props" onClick={() => onChange(7)}>{JSON.stringify({ value, layout })}</pre>`;
  const PROPS =
    '{ value, layout, onChange }: { value: number; layout?: First; onChange?(value: number): void }';
  const typed = (name) => `import type { First } from 'kit';\nexport const ${name} = ${shown(PROPS)};`;
  change({
    ...KIT,
    'src/Huge.tsx': `export const Huge = () => <b />; // ${'x'.repeat(2_200_000)}`,
    'src/Huge.stories.tsx': story('Huge', '{}'),
  });
  const { url, stop, output, pid } = await startStorybook(project.root);
  onTestFinished(stop);
  await (await open('card--basic', { url })).control('user.address.city').waitFor();
  const compiler = compilerBelow(pid);
  /** Adds a story and opens it. Its types cannot be read until `meanwhile` has run. */
  async function openStalled(name, annotations, meanwhile) {
    process.kill(compiler, 'SIGSTOP');
    change({
      [`src/${name}.tsx`]: typed(name),
      [`src/${name}.stories.tsx`]: story(name, `{ args: { value: 1 }, ${annotations} }`),
    });
    const id = `${name.toLowerCase()}--basic`;
    await expect.poll(async () => (await fetch(`${url}/index.json`)).text()).toContain(id);
    const opened = await open(id, { url, waits: false });
    await meanwhile(opened);
    process.kill(compiler, 'SIGCONT');
    return opened;
  }

  const BOUND = "parameters: { uniformProps: { bind: 'auto' } }";
  const slow = await openStalled('Slow', BOUND, async ({ shows, says }) => {
    await shows({ value: 1 });
    await says(/Reading this component’s types/);
  });
  await slow.control('layout.gap').waitFor();
  await slow.story.getByTestId('props').click();
  await slow.shows({ value: 7 });
  await slow.press('Add to layout.second');
  await slow.press('Expand layout.second.0.third');
  await slow.control('layout.second.0.third.size').selectOption('b');
  await slow.shows({ layout: { gap: 0, second: [{ label: '', third: { size: 'b' } }] } });

  const asking = ({ requests }) => expect.poll(() => requests.join()).toContain('references.json');
  const read = await openStalled('Read', 'play: () => void (window.seen = Read.__xydUniform.title)', asking);
  await expect.poll(() => read.inPreview(() => window.seen)).toBe('Read');
  const bound = await openStalled(
    'Bound',
    `${BOUND}, play: ({ canvas }) => canvas.getByTestId('props').click()`,
    asking,
  );
  await bound.shows({ value: 7 });

  await (
    await open('huge--basic', { url })
  ).says(/types were not read[^]*src\/Huge\.tsx: Not read: larger than 2 MB/);
  expect(output()).toMatch(/Huge\.tsx: Not read/);
});

test('the test-runner and Vitest share snapshots, and fail with a diff when a type changes', async () => {
  const snapshots = path.join(project.root, '__snapshots__/uniform-props');
  change({
    ...runnerConfigs(
      '5',
      '{ markup: true, validate: true }',
      "{ postVisit: async (page, { id }) => console.log('own hook', id) }",
    ),
    'src/model/user.ts': CARD['src/model/user.ts'],
  });
  const { url, stop } = await serve(path.join(project.root, 'storybook-static'));
  onTestFinished(stop);
  const testRunner = async (flags) => (
    await mustRun('storybook build --quiet', project.root),
    run(`test-storybook --index-json --url ${url} ${flags}`, project.root)
  );
  const stored = () => storedSnapshots(project.root);

  expect(await testRunner('--shard 1/1')).toEqual({
    status: 0,
    output: expect.stringMatching(/own hook card--basic[^]*2 written/),
  });
  const byTestRunner = stored();
  expect(byTestRunner).toEqual([
    expect.stringContaining('component src/Card.tsx#Card'),
    expect.stringMatching(/city: "Bergen"[^]*markup\n {2}<pre/),
  ]);
  rmSync(snapshots, { recursive: true });
  await mustRun('vitest run', project.root);
  expect(stored()).toEqual(byTestRunner);

  project.write({
    'src/model/user.ts': `\n\n${CARD['src/model/user.ts'].replace('name: string', 'name: string | number')}`,
  });
  const shown = {
    status: 1,
    output: expect.stringMatching(
      /Card \(src\/Card\.tsx:\d\) does not match[^]*user\.name: now takes number/,
    ),
  };
  project.write(runnerConfigs('5', '{ markup: true }', '{ postRender() {} }'));
  expect(await testRunner('--ci')).toEqual(shown);
  expect(await run('vitest run', project.root)).toEqual(shown);
  project.write(runnerConfigs('5', '{ validate: true }'));
  project.write({ 'src/model/user.ts': CARD['src/model/user.ts'].replace('city: string', 'city: number') });
  expect(await run('vitest run', project.root)).toEqual({
    status: 1,
    output: expect.stringContaining('user.address.city: Expected number'),
  });
});

test('in both runners a component fails once, a story holds what it gave, and obsolete files go', async () => {
  const folder = 'held/stories';
  const field = (
    more,
  ) => `export const Field = (props: { label?: React.ReactNode; onChange?(event: unknown): void; ${more} }) =>
    <input className="wide css-1x2y3z" onChange={props.onChange} />;`;
  change({
    ...runnerConfigs('5', '{ directory: "held" }'),
    'src/Field.tsx': field('rows?: number'),
    'src/Field.stories.tsx': `import { fn } from 'storybook/test'; import preview from '../.storybook/preview'; import { Field } from './Field';
      const meta = preview.meta({ title: 'Field', component: Field });
      export const Typed = meta.story({ args: { label: <b>Total <i>{8}</i></b>, onChange: fn() }, play: ({ canvas, userEvent }) => userEvent.type(canvas.getByRole('textbox'), 'hi') });
      export const Own = meta.story({ args: { rows: 1 }, render: () => <Field rows={2} />, parameters: { uniformProps: { markup: true } } });
      export const Bare = meta.story();`,
    [`${folder}/field--old.snap`]: '# uniform-props snapshot, format 1\nstory field--old\n',
  });
  expect((await run('vitest run Field', project.root)).output).toMatch(
    /1 obsolete snapshot, which -u removes:\s+held\/stories\/field--old\.snap/,
  );
  expect(project.read(`${folder}/field--typed.snap`)).toMatch(
    /label: \[<b>Total 8<\/b>\][^]*<input> with "h"\)\n.*with "hi"\)/,
  );
  expect(project.read(`${folder}/field--own.snap`)).toMatch(
    /rows: 1\n\ngiven\n {2}rows: 2\n[^]*<input class="wide">/,
  );

  project.write({ 'src/Field.tsx': field('rows?: 1 | 2') });
  const { url, stop } = await serve(path.join(project.root, 'storybook-static'));
  onTestFinished(stop);
  await mustRun('storybook build --quiet', project.root);
  for (const command of ['vitest run Field', `test-storybook --index-json --url ${url}`])
    expect(await run(command, project.root)).toEqual({
      status: 1,
      output: expect.stringMatching(/rows: no longer takes number[^]*Tests:? +1 failed/),
    });
  expect((await run(`test-storybook --index-json --url ${url} -u`, project.root)).output).toContain(
    'removed 1 obsolete snapshot',
  );
  expect(readdirSync(path.join(project.root, folder)).filter((name) => name.startsWith('field'))).toEqual([
    'field--own.snap',
    'field--typed.snap',
  ]);
});

test('with `search`, both runners fail a story that a change of its props breaks', async () => {
  change({
    ...runnerConfigs('5', '{ search: true, directory: "searched" }'),
    'src/Card.tsx': CARD['src/Card.tsx']
      .replace('user.address.city', 'user.address.city[0].toUpperCase()')
      .replace('{ user: User }', '{ user: User; wide?: boolean }'),
    'src/Card.stories.tsx': `${FILES['src/Card.stories.tsx']}
export const Grid = Basic.extend({
  parameters: { uniformProps: { variants: 'auto', search: false } },
  play({ canvas }) { if (canvas.getAllByTestId('props').length !== 2) throw new Error('No grid.'); },
});`,
  });
  const { url, stop } = await serve(path.join(project.root, 'storybook-static'));
  onTestFinished(stop);
  await mustRun('storybook build --quiet', project.root);
  for (const command of [`test-storybook --index-json --url ${url}`, 'vitest run'])
    expect(await run(command, project.root)).toEqual({
      status: 1,
      output: expect.stringMatching(
        /seed 1[^]*user\.address\.city = ''\s+TypeError.*toUpperCase.*\s+http\S+\?path=\/story\/card--basic&props=2\.\w[^]*1 failed\W+1 passed/,
      ),
    });
});

test('under Vitest a `Story.test()` has a snapshot of its own, and `u` updates it', async () => {
  const folder = '__snapshots__/uniform-props';
  const stale = `${folder}/stories/card--basic-holds.snap`;
  change({
    ...runnerConfigs('5'),
    '.storybook/main.ts': mainFile([ADDON], undefined, 'features: { experimentalTestSyntax: true }'),
    'src/Card.stories.tsx': `${FILES['src/Card.stories.tsx']}\nBasic.test('holds', () => {});`,
    [stale]: 'stale',
    'press-u.mjs': `import { startVitest } from 'vitest/node';
      const vitest = await startVitest('test', [], { watch: true });
      console.log('failed at first:', vitest.state.getCountOfFailedTests());
      await vitest.updateSnapshot();
      process.exit();`,
  });
  rmSync(path.join(project.root, folder, 'components'), { recursive: true, force: true });
  expect((await run('node press-u.mjs', project.root)).output).toMatch(
    /card--basic-holds\.snap[^]*failed at first: [1-9]/,
  );
  expect(project.read(stale)).toMatch(/card--basic:holds[^]*city: "Bergen"/);
});

describe('on TypeScript 5.9', () => {
  const BUTTON =
    "/** Press. */ export default function Button({ size = 'a' }: { size?: 'b' | 'a'; secret?: string; user: { id: 1 } }) { return <b />; }";
  const exported = async (flags) => {
    const output = await mustRun(
      `uniform-props export src/Button.tsx --no-cache --out out.json ${flags}`,
      project.root,
    );
    return {
      output,
      reference: checked(JSON.parse(readFileSync(path.join(project.root, 'out.json'), 'utf8'))).references[0],
    };
  };

  test("react-docgen-typescript is an engine, with the user's options", async () => {
    change({
      'src/Button.tsx': BUTTON,
      'props.json': {
        engine: 'react-docgen-typescript',
        reactDocgenTypescriptOptions: { propFilter: { skipPropsWithName: ['secret'] } },
      },
    });
    const { reference } = await exported('--config props.json');
    expect(reference).toMatchObject({
      title: 'Button',
      description: 'Press.',
      context: { engine: 'react-docgen-typescript' },
    });
    expect(sketches(reference)).toEqual({ size: '$$enum[b,a]', user: 'object' });
    expect(reference.definitions[0].properties.map(({ meta }) => meta.at(-1).name)).toEqual([
      'defaults',
      'required',
    ]);
  });

  test('it is the fallback where the native compiler cannot start', async () => {
    change({ 'src/Button.tsx': BUTTON });
    const binaries = readdirSync(path.join(project.root, 'node_modules'), { recursive: true }).filter(
      (name) => /(?:^|\/)@typescript$/.test(name),
    );
    for (const folder of binaries)
      rmSync(path.join(project.root, 'node_modules', folder), { recursive: true });
    const { output, reference } = await exported('');
    expect([reference.context.engine, output]).toEqual([
      'react-docgen-typescript',
      expect.stringMatching(/^warning: .*cannot start.*Using react-docgen-typescript/),
    ]);
  });
});

test('the package is clean, holds only what users need, and types its options', async () => {
  const tarball = inject('tarball');
  await mustRun(`publint --strict "${tarball}"`, REPOSITORY);
  await mustRun(`attw --profile esm-only "${tarball}"`, REPOSITORY);
  const packed = readdirSync(path.join(project.root, 'node_modules', ADDON)).filter(
    (name) => name !== 'node_modules',
  );
  expect(packed.toSorted()).toEqual([
    'LICENSE',
    'README.md',
    'dist',
    'manager.js',
    'package.json',
    'preset.js',
    'preview.js',
    'reference.schema.json',
  ]);

  change({
    'typed.ts': `import type { Options, UniformPropsParameters } from '${ADDON}';
      export const options: Options = { inherited: 'all', engine: 'babel' };
      export const parameters: UniformPropsParameters = { bind: 'auto', disable: 1 };`,
  });
  const { output } = await run(
    'tsc --noEmit --strict --skipLibCheck --module nodenext typed.ts',
    project.root,
  );
  expect(output.match(/^typed\.ts\(\d/gm)).toEqual(['typed.ts(2', 'typed.ts(3']);
});
