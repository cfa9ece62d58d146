import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { compiler } from 'markdown-to-jsx/html';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import * as banner from '../../stories/Banner.stories.tsx';
import * as badge from '../../stories/EventBadge.stories.tsx';
import * as tree from '../../stories/FileTree.stories.tsx';
import * as order from '../../stories/OrderSummary.stories.tsx';
import { FORMATS } from '../../src/export/formats.ts';
import { REPOSITORY } from '../support/project.ts';
import { KIT } from '../support/kit.ts';
import { createProject } from '../support/project.ts';
import { extractFiles, extractFrom, referenceWith } from '../support/references.ts';

// The real preview needs a browser, and only the stories' args are wanted here.
vi.mock('../../.storybook/preview', () => ({
  default: { meta: (meta) => ({ story: (story) => ({ ...meta.args, ...story?.args }) }) },
}));

const print = (format, references) => [...FORMATS[format].printAll(references)].join('');

function validatorOf(schemaText) {
  const validate = addFormats(new Ajv2020({ strictTypes: false, strictTuples: false })).compile(
    JSON.parse(schemaText),
  );
  return (args) => validate(JSON.parse(JSON.stringify(args)));
}

describe('JSON Schema', () => {
  let demo;
  beforeAll(async () => void (demo = await extractFrom(REPOSITORY, {}, ['stories'])));
  const STORIES = { OrderSummary: order, FileTree: tree, Banner: banner, EventBadge: badge };
  const argsOf = (title) => Object.values(STORIES[title]);
  const fits = (title) => validatorOf(FORMATS['json-schema'].printOne(demo.byTitle[title], 'stamp'));

  test.each(Object.keys(STORIES))("the demo's args of %s pass, alone and in the whole document", (title) => {
    for (const validate of [fits(title), validatorOf(print('json-schema', demo.references))])
      expect(argsOf(title).map(validate)).not.toContain(false);
  });

  test.each([
    ['OrderSummary', { customer: { name: 'A', address: { street: 'B', city: 3 } } }],
    ['OrderSummary', { payment: { method: 'invoice' } }],
    ['OrderSummary', { payment: { method: 'cash', dueInDays: 3 } }],
    ['OrderSummary', { items: [{ product: 'A', quantity: 0, price: 1 }] }],
    ['OrderSummary', { status: 'lost' }],
    ['OrderSummary', { onConfirm: 'text' }],
    ['FileTree', { root: { name: 'a', children: [{ name: 'b', children: [{}] }] } }],
    ['Banner', { action: 'link' }],
    ['EventBadge', { kind: 'judge', sessions: ['keynote', 'finals', 'dinner'] }],
    ['EventBadge', { sessions: ['finals', 'finals'] }],
    ['EventBadge', { discount: 7 }],
    ['EventBadge', { color: 'red' }],
  ])('wrong args of %s fail: %j', (title, wrong) => {
    expect(fits(title)({ ...argsOf(title)[0], ...wrong })).toBe(false);
  });

  test.each([
    ["{ kind: 'url' } | (() => void)", { kind: 'url' }, { kind: 'mail' }],
    ['{ from: number | undefined; to?: number }', {}, { from: 'a' }],
    [
      "{ type: 'a'; [key: string]: string } | { type: 'b'; size: string }",
      { type: 'a', size: 'x' },
      { type: 'b' },
    ],
  ])('%s takes %j and refuses %j', async (type, right, wrong) => {
    const validate = validatorOf(print('json-schema', [await referenceWith(`{ a: ${type} }`)]));
    expect([validate({ a: right }), validate({ a: wrong })]).toEqual([true, false]);
  });

  test('tuples, records, null, and alternatives that require nothing', async () => {
    const reference = await referenceWith(
      '{ pair?: [string, number?]; dict?: Record<string, 1 | null>; either?: { a?: 1; b?: never } | { b?: 1; a?: never } }',
    );
    const validate = validatorOf(print('json-schema', [reference]));
    expect(
      [{ pair: ['a'] }, { dict: { a: null } }, { either: {} }, { either: { b: 1 } }].map(validate),
    ).toEqual([true, true, true, true]);
    expect(
      [{ pair: [] }, { pair: ['a', 1, 2] }, { dict: { a: 2 } }, { either: { a: 1, b: 1 } }].map(validate),
    ).toEqual([false, false, false, false]);
  });
});

describe('Markdown', () => {
  test("a package's props follow the component's own, a row each", () => {
    const source =
      "import type { PressProps } from 'kit'; export const A = (props: PressProps & { busy?: boolean }) => <b />;";
    const { stdout } = createProject({ ...KIT, 'A.tsx': source }).cli('export', '--format', 'markdown');
    expect(stdout.match(/^#+ .*|^\| `\w+`/gm)).toEqual([
      '## A',
      '### Props',
      '| `busy`',
      '| `children`',
      '### Inherited from kit',
      '| `variant`',
      '| `layout`',
      '| `sx`',
    ]);
    expect(stdout).toContain('`"solid" \\| "ghost" \\| object`');
    expect(stdout).not.toContain('Not fully known');
  });

  test('has nested types, defaults, methods, examples and source, and says that it is generated', async () => {
    const text = `import { Component } from 'react';
      interface Job { code: string }
      /** @example <A /> */
      export class A extends Component<{ jobs: Job[]; box?: { width: number }; size?: 's' | 'm' }> { static defaultProps = { size: 's' }; open(at: number) {} }`;
    const markdown = print('markdown', (await extractFiles({ 'A.tsx': text }, { source: true })).references);
    for (const part of [
      '<!-- Generated',
      '| `jobs` | `Job[]` | yes |',
      '| `box.width` | `number` |',
      '| `size` | `"s" \\| "m"` |  | `"s"` |',
      '### Job',
      '| `open` | `(at: number) => void` |',
      '### Examples',
      '### Source',
    ]) {
      expect(markdown).toContain(part);
    }
  });

  test("keeps an object's null, and lists a constraint's fields under their own path", async () => {
    const text =
      'export const A = <T extends { id: string }>(props: { items: T[]; box: { width: number } | null }) => <b />;';
    const markdown = print('markdown', (await extractFiles({ 'A.tsx': text })).references);
    expect(markdown).toContain('| `items[].id` | `string` |');
    expect(markdown).toContain('| `box` | `object \\| null` |');
  });

  test("pipes, backticks and HTML in a user's text stay text", async () => {
    const reference = await referenceWith(
      "{\n/** a | b <img src=x> `c|d` stray ` [x](javascript:alert(1))\n * @deprecated <script>\n */\n'n|`<b>': 'x`|<i>'; next: string }",
    );
    const html = compiler(print('markdown', [reference]));
    expect(html).not.toMatch(/<(?:img|script|b|i|a)\b/);
    expect(html.match(/<td/g)).toHaveLength(10);
    expect(html).toContain('a | b &lt;img src=x');
  });
});
