import { expect, test } from 'vitest';
import { extractFiles, metaOf, prop, referenceWith, sketch, sketches } from '../support/references.ts';

const defaultsOf = (reference) =>
  Object.fromEntries(reference.definitions[0].properties.map((node) => [node.name, metaOf(node).defaults]));

test('a default tag, however it is spelled', async () => {
  const spellings = [
    ['@DefaultValue 2', 'number', 2],
    ['Wide. @Default 2', 'number', 2],
    ['@default-value = 2', 'number', 2],
    ["@default {'md'}", "'sm' | 'md'", 'md'],
    ['@default {{ a: 1 }}', '{ a: number }', { a: 1 }],
    ['@default {}', '{ a?: number }', {}],
    ['@default {boolean} true', 'boolean', true],
    ['@default False', 'boolean', false],
    ['@default "5"', 'number', 5],
    ['@default 1.50', 'string', '1.50'],
    ['@default true', 'string', 'true'],
    ['@default 5', 'string | number', 5],
    ['@default auto', 'string | number', 'auto'],
    ['@default en-US', 'string', 'en-US'],
    ['@default 1.5rem', 'string', '1.5rem'],
    ['@default null', 'string | null', null],
    ['@default theme.gap', 'string', undefined],
    ['@default None', 'string', undefined],
  ];
  const fields = spellings.map(([tag, type], at) => `\n/** ${tag} */\np${at}?: ${type};`);
  expect(Object.values(defaultsOf(await referenceWith(`{ ${fields.join('')} }`)))).toEqual(
    spellings.map((row) => row[2]),
  );
});

test('components that are easily missed, and functions that are none', async () => {
  const { titles } = await extractFiles({
    'a.tsx':
      'const A = () => <b />; export const SMS = Object.freeze({ A }); export const OTP_INPUT = { A } as const; export const ICONS = { A };',
    'b.jsx': `import PropTypes from 'prop-types'; import { Children, memo } from 'react';
      const Item = () => <b />; Item.propTypes = { a: PropTypes.bool };
      export const CTA = { Item };
      export const Gate = memo(({ open, children, fallback }) => { if (!open) return fallback; return children; });
      export const Track = () => { useEffect(() => {}); return null; };
      export const Only = (props) => props.shown && Children.only(props.children);
      export const Renamed = ({ children: content }) => content ?? null;
      export const Parse = (text) => (text ? { text } : null);
      export default function find(list) { return list[0] ?? null; }`,
  });
  expect(titles).toEqual(['CTA.Item', 'Gate', 'OTP_INPUT.A', 'Only', 'Renamed', 'SMS.A', 'Track']);
});

test('PropTypes from any destructuring, and Flow’s Config', async () => {
  const { byTitle } = await extractFiles({
    'all.js': "export const ALL = { a: { list: [['x', 'y'], ['z']] } };",
    'A.jsx': `import PropTypes from 'prop-types'; import { ALL } from './all';
      const { a: { list: [first, [only]], absent = ['d'] } = {} } = ALL; const { oneOf: among } = PropTypes;
      export const A = () => <b />; A.propTypes = { first: among(first), only: among([only]), absent: among(absent) };`,
    'B.js': `// @flow
      import { type Config as Given } from 'react'; const usual = { sag: 3 };
      export const B = (props: Given<{| sag: number, tree: string |}, typeof usual>) => <b />;`,
  });
  expect([sketches(byTitle.A), sketch({ type: '', ...byTitle.B.definitions[0] })]).toEqual([
    { first: '$$enum[x,y]', only: '$$enum[z]', absent: '$$enum[d]' },
    '{sag:number tree!:string}',
  ]);
});

const vue = async (options, head = '', lang = 'ts') =>
  (
    await extractFiles({
      'A.vue': `<script lang="${lang}">import { defineComponent } from 'vue'; ${head}\nexport default defineComponent({ ${options} });</script>`,
    })
  ).byTitle.A;

test('a Vue default that a call overrides is the new one or none, never the old', async () => {
  const head = `
    declare function factory<P>(props: P, name?: string): (defaults?: object | string) => P;
    declare function omit<P>(props: P, keys: string[]): P;
    declare const unknown: object;
    const one = { type: String, /** @default old */ default: 'old' };
    const makeA = factory({ a: one, kept: one }, 'A');
    const makeNested = factory({ ...makeA({ a: 'inner' }) });
    const makeB = factory({ /** @default old */ b: one });
    const makeC = factory({ c: one });
    const makeD = factory({ d: one });
    const makeE = (size = 'old') => ({ e: { type: String, default: size } });
    function makeF({ f = 'old', g = 'old' } = {}) { return { f: { default: f }, g: { default: g } }; }
    const makeH = (given: { h?: string; i?: string } = {}) => ({ h: { default: given.h ?? 'old' }, i: { default: given.i || 'old' } });
    const text = (value: string) => ({ type: String, default: value });`;
  const props = `props: { ...omit(makeNested(), []), ...makeB(unknown), ...makeC('big'), ...makeD({ d: undefined }),
    ...makeE('new'), ...makeF({ f: 'new' }), ...makeH({ h: 'new' }), j: text('new') }`;
  expect(defaultsOf(await vue(props, head))).toEqual({
    a: 'inner',
    kept: 'old',
    e: 'new',
    f: 'new',
    g: 'old',
    h: 'new',
    i: 'old',
    j: 'new',
  });
});

test('a Vue mixin that a function makes from its arguments', async () => {
  const head = `function toggleable(name = 'value', initial = false, event = 'input') {
      return defineComponent({ props: { [name]: { type: Boolean, default: initial } }, emits: [event] });
    }
    const sized = (config) => ({ props: { size: { type: Number, default: config.size } } });`;
  const reference = await vue(
    "mixins: [toggleable('open', true, 'flip'), toggleable()], extends: sized({ size: 3 })",
    head,
    'js',
  );
  expect(Object.entries(defaultsOf(reference))).toEqual([
    ['size', 3],
    ['open', true],
    ['value', false],
    ['onFlip', undefined],
    ['onInput', undefined],
  ]);
});

test('a Vue validator gives its values only where it does no more than list them', async () => {
  const head =
    "const LIST = ['a', 'b']; const MAP = { A: 'a', B: 'b' }; const SET = new Set(LIST); const oneOf = (list) => (v) => list.includes(v);";
  const listing = [
    '(v) => LIST.indexOf(v) >= 0',
    'function (v) { const all = [...LIST]; return !!~all.indexOf(v); }',
    "(v) => v === 'a' || 'b' == v || v === undefined",
    '(v) => Object.values(MAP).includes(v)',
    '(v) => v in { a: 1, b: 2 }',
    '(v) => SET.has(v)',
    '(v) => LIST.some((one) => one === v)',
    'oneOf(LIST)',
  ];
  const open = [
    '(v) => !LIST.includes(v)',
    '(v) => LIST.includes(v) || v.length > 3',
    '(v) => LIST.includes(v.trim())',
    '(v) => LIST.indexOf(v) === -1',
  ];
  const props = [...listing, ...open].map(
    (validator, at) => `p${at}: { type: String, validator: ${validator} }`,
  );
  expect(Object.values(sketches(await vue(`props: { ${props} }`, head, 'js')))).toEqual([
    ...listing.map(() => '$$enum[a,b]'),
    ...open.map(() => 'string'),
  ]);
});

test('plain comments describe Vue’s props and events, unless they are code or about another', async () => {
  const reference = await vue(
    `props: {
      a: String, // about a
      b: String,
      // c: Number,
      d: {
        // About d.
        type: String,
      },
    },
    emits: {
      /** Went. @arg {string} where */
      go: null,
    }`.replace('Went. ', 'Went.\n'),
    '',
    'js',
  );
  expect(['b', 'd'].map((name) => prop(reference, name).description)).toEqual(['', 'About d.']);
  expect(sketch(prop(reference, 'onGo'))).toBe('$$function{where!:string}<void>');
});

test('a prop that a constant names is found beside inherited attributes', async () => {
  const { references } = await extractFiles({
    'a.tsx': `import type { HTMLAttributes } from 'react';
      enum Keys { Size = 'size' }
      const TONE = 'tone';
      declare const BRAND: unique symbol;
      interface Props extends HTMLAttributes<HTMLElement> { first: 1; [Keys.Size]?: 's'; [TONE]: 1; [BRAND]: 1; last: 1 }
      export const A = (props: Props) => <b />;`,
  });
  expect(Object.keys(defaultsOf(references[0]))).toEqual(['first', 'size', 'tone', 'last', 'children']);
});
