import { describe, expect, onTestFinished, test } from 'vitest';
import { Extractor } from '../../../src/extract/extractor.ts';
import { resolveOptions } from '../../../src/extract/options.ts';
import { addressOf } from '../../../src/reference/closed.ts';
import { resolveLink } from '../../../src/reference/links.ts';
import { nodesAt } from '../../../src/reference/navigate.ts';
import { installed, KIT, repeated } from '../../support/kit.ts';
import { createProject } from '../../support/project.ts';
import { extractFiles, metaOf, prop, propNames, sketch } from '../../support/references.ts';

const component = (props, declarations = '', pattern = 'props') =>
  `import * as React from 'react';\nimport type * as kit from 'kit';\n${declarations}\nexport const A = (${pattern}: ${props}) => <b />;`;

async function read(source, options = {}, files = KIT) {
  const { byTitle, warnings } = await extractFiles({ ...files, 'A.tsx': source }, options, ['A.tsx']);
  expect(warnings).toEqual([]);
  return byTitle.A;
}

const at = (reference, path) => resolveLink(reference, nodesAt(reference, path.split('.'))[0]);
const stateOf = (node) => metaOf(node).truncated ?? 'open';
const statesAt = (reference, ...paths) => paths.map((path) => stateOf(at(reference, path)));
const leftOut = (reference) => metaOf(reference.definitions[0]).extends;

const DEEP = 'closed: deep in a package';

describe("a package's objects", () => {
  test('are open for two levels, from wherever the path leaves the project', async () => {
    const reference = await read(
      component('{ first: kit.First; own: { a: { b: { c: Partial<kit.First> } } } }'),
    );
    expect(statesAt(reference, 'first', 'first.second.0', 'first.second.0.third')).toEqual([
      'open',
      'open',
      DEEP,
    ]);
    expect(statesAt(reference, 'own.a.b.c.second.0', 'own.a.b.c.second.0.third')).toEqual(['open', DEEP]);
    expect(sketch(at(reference, 'first.second.0.third'))).toBe('Third');
  });

  test('are judged by their shortest path', async () => {
    const reference = await read(component('{ first: kit.First; third: kit.Third }'));
    expect(statesAt(reference, 'first.second.0.third', 'first.second.0.third.fourth')).toEqual([
      'open',
      'open',
    ]);
  });

  test('are open in a signature only if small and plain', async () => {
    const { properties, ofProperty } = prop(
      await read(component('{ on(at: kit.Point, rich: kit.Rich): kit.First }')),
      'on',
    );
    const inSignature = "closed: a package's type in a signature";
    expect([...properties, ofProperty].map(stateOf)).toEqual(['open', inSignature, inSignature]);
  });

  test('are closed if mostly methods, unless they are small records', async () => {
    const reference = await read(component('{ api: kit.Api; lane: kit.Lane }'));
    expect(statesAt(reference, 'api', 'lane')).toEqual(['closed: mostly methods', 'open']);
  });

  test("do not hide the project's own types, whose fields and not whose alias say so", async () => {
    const wrap = installed(
      'kit',
      'export type Infer<T> = { [K in keyof T]: T[K] extends object ? Infer<T[K]> : T[K] }; export interface Box<T> { inner: { use?(value: T): void } }',
    );
    const reference = await read(
      component(
        '{ own: kit.Infer<Own>; box: kit.Box<Own> }',
        'interface Own { a: { b: { c: { d: { e: 1 } } } } }',
      ),
      {},
      wrap,
    );
    expect(sketch(at(reference, 'own.a.b.c.d.e'))).toBe('$$enum[1]');
    const [value] = at(reference, 'box.inner.use').properties;
    expect(sketch(resolveLink(reference, value).properties[0])).toBe(
      'object{b!:object{c!:object{d!:object{e!:$$enum[1]}}}}',
    );
  });

  test("have no limit of levels in the component's own package", async () => {
    const reference = await read("export { Press as A } from 'kit';");
    expect(sketch(at(reference, 'layout.second.0.third.fourth'))).toBe('object{end!:$$enum[1]}');
  });

  test('share one budget, which the deepest lose first', async () => {
    const fields = (type) =>
      repeated(40, (index) => `/** ${'word '.repeat(30)} */ field${index}?: ${type(index)};`);
    const wide = installed(
      'kit',
      `export interface Wide { ${fields((index) => `Part<${index}>`)} } export interface Part<N> { ${fields(() => 'N')} }`,
    );
    const reference = await read(component('{ wide: kit.Wide }'), {}, wide);
    expect(JSON.stringify(reference).length).toBeLessThan(250_000);
    expect(statesAt(reference, 'wide', 'wide.field0', 'wide.field39')).toEqual([
      'open',
      'open',
      'closed: over the budget for packages',
    ]);
  });
});

test('a style object is closed whoever declares it, and so is a union of ways to give one', async () => {
  const reference = await read(
    component(
      '{ styles: kit.Styles; sx: kit.Sx; own: Own; mixed: kit.Styles | "none" }',
      'type Own = { [K in keyof React.CSSProperties]: 1 };',
    ),
  );
  for (const name of ['styles', 'sx', 'own'])
    expect(metaOf(prop(reference, name))).toMatchObject({
      style: 'true',
      truncated: 'closed: a style object',
    });
  expect(prop(reference, 'mixed').properties.map(sketch)).toEqual(['Styles', '$$enum[none]']);
});

describe('props taken wholesale', () => {
  test.each([
    ['style props', 'kit.StyleProps', ['StyleProps']],
    ['handlers that a package declares anew', 'kit.Events', ['DOM attributes']],
    ['aria attributes behind Omit', "Omit<React.AriaAttributes, 'aria-busy'>", ['AriaAttributes']],
    [
      'attributes that have lost their declarations',
      "{ [K in Exclude<keyof Div, 'children'>]?: (Div | Span)[K] }",
      ['DOM attributes'],
    ],
  ])('%s are named and not listed', async (_, type, names) => {
    const declarations =
      'type Div = React.HTMLAttributes<HTMLElement>; interface Span extends Div { more?: 1 }';
    const reference = await read(component(`${type} & { own: 1 }`, declarations));
    expect([propNames(reference), leftOut(reference)]).toEqual([['own'], names]);
  });

  test('those that the component destructures, redeclares or picks stay', async () => {
    const used = await read(component("kit.StyleProps & { alignItems?: 'start' }", '', '{ bg }'));
    expect(propNames(used).toSorted()).toEqual(['alignItems', 'bg']);
    expect(propNames(await read(component("Pick<kit.StyleProps, 'bg'>")))).toEqual(['bg']);
    expect(propNames(await read(component('kit.StyleProps'), { inherited: 'all' }))).toHaveLength(151);
  });

  test("one file's props that exceed the budget are named, and its small interfaces stay", async () => {
    const many = repeated(400, (index) => `/** ${'word '.repeat(120)} */ option${index}?: string;`);
    const files = installed(
      'kit',
      `interface Options { ${many} } export interface Props extends Options { variant?: 'a' | 'b' }`,
    );
    const reference = await read(component('kit.Props'), {}, files);
    expect([propNames(reference), leftOut(reference)]).toEqual([['variant'], ['Options']]);
  });

  test("a package's `@ignore` hides neither `children` nor what the component destructures", async () => {
    const hidden = ['children', 'className', 'secret']
      .map((name) => `/** @ignore */\n${name}?: string;`)
      .join('\n');
    const reference = await read(
      component('kit.Props', '', '{ className }'),
      {},
      installed('kit', `export interface Props {\n${hidden} }`),
    );
    expect(propNames(reference)).toEqual(['children', 'className']);
  });
});

test.each([
  [['kit'], 'open', 'true'],
  [['k*'], 'open', 'true'],
  [['other'], DEEP, 'true'],
  ['all', 'open', undefined],
])('`expand: %j`', async (expand, deepest, style) => {
  const reference = await read(component('{ first: kit.First; styles: kit.Styles }'), { expand });
  expect([stateOf(at(reference, 'first.second.0.third')), metaOf(prop(reference, 'styles')).style]).toEqual([
    deepest,
    style,
  ]);
});

test('a Reference does not depend on the other components of the run', async () => {
  const files = {
    ...KIT,
    'A.tsx': component('{ first: kit.First }'),
    'B.tsx': component('{ second: kit.Second; on(first: kit.First): void }').replace('const A', 'const B'),
  };
  const [alone, together] = await Promise.all([
    extractFiles(files, {}, ['A.tsx']),
    extractFiles(files, {}, ['B.tsx', 'A.tsx']),
  ]);
  expect(JSON.stringify(together.byTitle.A)).toBe(JSON.stringify(alone.byTitle.A));
});

describe('on request', () => {
  function extractorOf(project) {
    const extractor = new Extractor(resolveOptions({ root: project.root }));
    onTestFinished(() => extractor.close());
    return extractor;
  }

  test('a closed node opens by one level', async () => {
    const project = createProject({ ...KIT, 'A.tsx': component('{ first: kit.First }') });
    const extractor = extractorOf(project);
    let [{ reference }] = (await extractor.read(project.path('A.tsx'))).components;
    const addresses = [];
    for (const path of ['first.second.0.third', 'first.second.0.third.fourth']) {
      expect(stateOf(at(reference, path))).toBe(DEEP);
      addresses.push(addressOf(reference.definitions, at(reference, path)));
      reference = await extractor.opened(project.path('A.tsx'), 'A.tsx#A', addresses);
      expect(stateOf(at(reference, path))).toBe('open');
    }
  });

  test('tables hold just the props that a component takes, and are kept in the cache', async () => {
    const project = createProject({
      ...KIT,
      'A.tsx': component("Omit<kit.PressProps & kit.StyleProps, 'form' | 'alignItems'>"),
    });
    const offered = async (extractor) => {
      const uses = (await extractor.tableUses(project.path('A.tsx')))['A.tsx#A'];
      const props = uses.flatMap(({ table, without }) =>
        JSON.parse(extractor.tables.get(table)).definitions[0].properties.filter(
          ({ name }) => !without.includes(name),
        ),
      );
      await extractor.close();
      return Object.fromEntries(props.map((node) => [node.name, sketch(node)]));
    };
    const fresh = await offered(extractorOf(project));
    expect(fresh).toMatchObject({
      disabled: 'boolean',
      'aria-label': 'string',
      bg: '$$union{$$enum[blue,red] string}',
    });
    expect(['form', 'alignItems', 'children', 'variant'].filter((name) => name in fresh)).toEqual([]);
    expect(await offered(extractorOf(project))).toEqual(fresh);
  });
});
