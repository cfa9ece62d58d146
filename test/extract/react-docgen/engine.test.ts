import { builtinImporters, builtinResolvers } from 'react-docgen';
import { expect, test } from 'vitest';
import { extractFiles, metaOf, prop, propNames, sketch, sketches } from '../../support/references.ts';

test('PropTypes, however they are put together', async () => {
  const { byTitle, warnings } = await extractFiles({
    'shared.js':
      "import { shape, string } from 'prop-types'; export const TONES = Object.freeze({ B: 'b', A: 'a' }); export const user = shape({ name: string.isRequired });",
    'A.jsx': `
      import React from 'react';
      import PropTypes from 'prop-types';
      import { Transition } from 'somewhere';
      import * as shared from './shared';
      const { bool } = PropTypes;
      const A = React.forwardRef(function A(props, ref) { const { tone = shared.TONES.A } = props; return <b />; });
      A.propTypes = {
        ...Transition.propTypes,
        // The mood.
        // eslint-disable-next-line
        tone: PropTypes.oneOf(Object.values(shared.TONES)), // not about key
        key2: PropTypes.oneOf([...Object.keys(shared.TONES), null]).isRequired,
        users: PropTypes.objectOf(shared.user),
        flag: bool,
        mixed: PropTypes.oneOfType([PropTypes.oneOf(['a']), PropTypes.number, PropTypes.oneOf(['b'])]),
        media: PropTypes.oneOfType([PropTypes.exact({ kind: PropTypes.oneOf(['x']) }), PropTypes.shape({ kind: PropTypes.oneOf(['y']) })]),
        at: PropTypes.instanceOf(Date),
        /** @minimum 2 */
        old: deprecated(PropTypes.number, 'why'),
        custom() {},
        computed: PropTypes.oneOf(list()),
      };
      A.Item = ({ id }) => <i />;
      A.Item.propTypes = { id: PropTypes.number };
      export default React.memo(A);`,
  });
  const { A } = byTitle;
  expect(sketches(A)).toEqual({
    tone: '$$enum[b,a]',
    key2: '$$enum?[B,A]',
    users: 'object<object{name!:string}>',
    flag: 'boolean',
    mixed: '$$union{$$enum[a,b] number}',
    media: '$$xor{object{kind:$$enum[x]} object{kind:$$enum[y]}}',
    at: 'Date',
    old: 'number',
    custom: 'any',
    computed: '$$enum',
  });
  expect([
    prop(A, 'tone').description,
    metaOf(prop(A, 'tone')).defaults,
    prop(A, 'key2').description,
  ]).toEqual(['The mood.', 'a', '']);
  expect(metaOf(prop(A, 'old')).minimum).toBe(2);
  for (const name of ['custom', 'computed']) expect(metaOf(prop(A, name))).toHaveProperty('unresolved');
  expect(metaOf(A.definitions[0]).extends).toEqual(['Transition.propTypes']);
  expect([sketches(byTitle['A.Item']), A.context.engine, warnings]).toEqual([
    { id: 'number' },
    'react-docgen',
    [],
  ]);
});

test('Flow keeps names, recursion and unions, with or without its pragma', async () => {
  const { byTitle } = await extractFiles({
    'types.js': '// @flow\nexport type Tree = {| name: string, children?: Array<Tree> |};',
    'A.js': `
      import * as React from 'react';
      import type { Tree } from './types';
      type Props = { tree: Tree, note: ?string, child: React.Node, pair: [number, string], pay: {| by: 'card' |} | {| by: 'cash' |}, on: (a: number, b?: string) => void };
      export class A extends React.Component<Props> { static defaultProps = { note: 'hi' }; render() { return <b />; } }`,
  });
  expect(sketches(byTitle.A)).toEqual({
    tree: 'Tree→',
    note: 'string?',
    child: 'ReactNode',
    pair: 'tuple{0!:number 1!:string}',
    pay: '$$xor{object{by!:$$enum[card]} object{by!:$$enum[cash]}}',
    on: '$$function{a!:number b:string}<void>',
  });
  expect(sketch(prop(byTitle.A, 'tree'))).toBe('Tree→{name!:string children:$$array<Tree→>}');
  expect(metaOf(prop(byTitle.A, 'note')).defaults).toBe('hi');
});

test('a .d.ts beside a file gives its types, and the file its defaults', async () => {
  const { references } = await extractFiles({
    'A.jsx': "export const A = ({ size = 'b' }) => <b />;",
    'A.d.ts':
      "import type { ReactElement } from 'react';\n/** Declared. */\nexport declare function A(props: { size?: 'b' | 'a' }): ReactElement;",
    'index.js': "export { A } from './A';",
  });
  expect(references).toMatchObject([{ canonical: 'A.jsx#A', description: 'Declared.' }]);
  expect([sketches(references[0]), metaOf(prop(references[0], 'size')).defaults]).toEqual([
    { size: '$$enum[b,a]' },
    'b',
  ]);
});

test('JSDoc, PropTypes and untyped components can share a file, behind a TypeScript barrel', async () => {
  const files = {
    'index.ts': "export * from './mixed';",
    'mixed.jsx': `
      import PropTypes from 'prop-types';
      /**
       * @typedef {object} Props
       * @property {number} [count=2] How many.
       * @maximum 5
       * @property {string} label
       */
      /** @param {Props} props */
      export const Documented = (props) => <b />;
      export const Checked = (props) => <b />;
      Checked.propTypes = { on: PropTypes.bool };
      export const Bare = ({ a, b = 1 }) => <b />;`,
  };
  const { byTitle, warnings } = await extractFiles(files, {}, ['index.ts']);
  expect([prop(byTitle.Documented, 'count').description, metaOf(prop(byTitle.Documented, 'count'))]).toEqual([
    'How many.',
    { defaults: 2, maximum: 5 },
  ]);
  expect(sketches(byTitle.Checked)).toEqual({ on: 'boolean' });
  expect([sketches(byTitle.Bare), metaOf(prop(byTitle.Bare, 'a')), warnings]).toEqual([
    { a: 'any', b: 'number' },
    { unresolved: 'no type is declared' },
    [],
  ]);
});

test('CommonJS exports', async () => {
  const { titles } = await extractFiles({
    'one.js': 'function One(props) { return <b />; }\nmodule.exports = One;',
    'two.js':
      "const PropTypes = require('prop-types');\nconst Two = () => <b />;\nTwo.propTypes = { a: PropTypes.bool };\nmodule.exports = { Two };",
  });
  expect(titles).toEqual(['One', 'Two']);
});

test("the user's handlers, resolver and importer are used", async () => {
  const files = {
    'shared.js': "import PropTypes from 'prop-types'; export const shared = { a: PropTypes.bool };",
    'A.jsx': `
      import PropTypes from 'prop-types';
      import { shared } from './shared';
      const Inner = () => <b />;
      export const A = () => <b />;
      A.propTypes = { ...shared, b: PropTypes.bool };`,
  };
  const handler = (documentation) => {
    documentation.set('owner', 'design');
    documentation.getPropDescriptor('b').token = { name: 'on' };
  };
  const { byTitle, titles } = await extractFiles(files, {
    handlers: [handler],
    resolver: new builtinResolvers.FindAllDefinitionsResolver(),
    importer: builtinImporters.ignoreImporter,
  });
  expect(titles).toEqual(['A', 'Inner']);
  expect([metaOf(byTitle.A.context), metaOf(prop(byTitle.A, 'b'))]).toEqual([
    { owner: 'design' },
    { token: { name: 'on' } },
  ]);
  expect([propNames(byTitle.A), metaOf(byTitle.A.definitions[0]).extends]).toEqual([['b'], ['shared']]);
});

test("`engine: 'react-docgen'` reads TypeScript's syntax, and marks what it cannot follow", async () => {
  const files = {
    'A.tsx':
      "import type { Far } from 'far'; export const A = (props: { size: 'b' | 'a'; far: Far }) => <b />;",
  };
  const { A } = (await extractFiles(files, { engine: 'react-docgen' })).byTitle;
  expect([sketches(A), metaOf(prop(A, 'far')).unresolved]).toEqual([
    { size: '$$enum[b,a]', far: 'Far' },
    'react-docgen cannot follow this type',
  ]);
});

test("a class's legacy context is two definitions, in JavaScript and in TypeScript", async () => {
  const source = (props) => `import React from 'react'; import PropTypes from 'prop-types';
    export class Old extends React.Component${props} {
      static contextTypes = { /** The router. */ router: PropTypes.object.isRequired };
      render() { return <b />; }
    }
    Old.childContextTypes = { theme: PropTypes.oneOf(['dark']) };`;
  const { references } = await extractFiles({ 'a.jsx': source(''), 'b.tsx': source('<{ size: number }>') });
  const sections = references.map(({ definitions }) =>
    definitions.map(
      ({ title, properties }) => `${title}: ${properties.map(({ name, description }) => name + description)}`,
    ),
  );
  const contexts = ['Context: routerThe router.', 'Child context: theme'];
  expect(sections).toEqual([
    ['Props: ', ...contexts],
    ['Props: size', ...contexts],
  ]);
});
