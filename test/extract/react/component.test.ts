import { expect, test } from 'vitest';
import { extractFiles, metaOf, prop, propNames, sketch, sketches } from '../../support/references.ts';

const defaults = (reference) =>
  Object.fromEntries(
    reference.definitions[0].properties.map((node) => [
      node.name,
      'defaults' in metaOf(node) ? metaOf(node).defaults : metaOf(node)['defaults-source'],
    ]),
  );

test('finds components however they are made, and nothing else', async () => {
  const { titles, byTitle } = await extractFiles({
    'Lazy.tsx':
      '/** Loaded late. */ export default function Late({ size = 3 }: { size?: number }) { return <b />; }',
    'widget/index.tsx': 'export default (props: { a: 1 }) => <b />;',
    'All.tsx': `
      import React, { Component, createContext, forwardRef, lazy, memo, type ComponentType, type FC } from 'react';
      type P = { size?: number };
      declare function withTheme<Props>(inner: ComponentType<Props>): ComponentType<Props>;
      function Inner({ size = 1 }: P) { return <b />; }
      export const Memo = memo(forwardRef<HTMLElement, P>(({ size = 2 }, ref) => <b />));
      export const Themed = withTheme(Inner);
      export const Typed: FC<P> = () => null;
      export const Lazy = lazy(() => import('./Lazy'));
      export async function Server(props: P) { return <b />; }
      export const Many = (props: P) => [<b key="a" />];
      export class Classic extends Component<P> { static Part = (props: P) => <b />; render() { return null; } }
      export function Card(props: P) { return <b />; }
      Card.Header = Inner;
      export const Tabs = { Root: Card, count: 2 };
      export { Inner as Renamed };
      export const Theme = createContext<{ dark: boolean } | null>(null);
      /** @ignore */
      export const Hidden = (props: P) => <b />;
      export const ICONS = { Home: () => <b /> };
      export const useThing = () => <b />;
      export const renderRow = (props: P) => <b />;
      export const FormatDate = (date: Date) => date.toISOString();
      export const FindNode = (props: P) => document.body;
      export type { Classic as OnlyAType };`,
    'All.stories.tsx': 'export const Primary = () => <b />;',
    'All.test.tsx': 'export const Probe = () => <b />;',
  });
  expect(titles.join(' ')).toBe(
    'Card Card.Header Classic Classic.Part Late Lazy Many Memo Renamed Server Tabs.Root Tabs.Root.Header Theme Themed Typed widget',
  );
  expect(
    ['Memo', 'Themed', 'Lazy', 'Card.Header', 'Card'].map((title) => defaults(byTitle[title]).size),
  ).toEqual([2, 1, 3, 1, undefined]);
  expect(byTitle.Lazy.description).toBe('Loaded late.');
  expect([byTitle.Theme.type, byTitle.Theme.definitions[0].title, propNames(byTitle.Theme)]).toEqual([
    'context',
    'Value',
    ['dark'],
  ]);
});

test('a component that barrels pass on appears once for each name', async () => {
  const { references } = await extractFiles({
    'Button.tsx':
      "import { memo } from 'react'; export const Button = (props: { a: 1 }) => <b />; export default memo(Button);",
    'inner.ts': "export { default as Button, Button as Key } from './Button'; export * from './index';",
    'index.ts': "export * from './inner'; export * as Kit from './Button';",
  });
  expect(references.map(({ canonical }) => canonical)).toEqual([
    'Button.tsx#Button',
    'index.ts#Kit.Button',
    'inner.ts#Key',
  ]);
});

test('defaults are values where the source fixes them, else text, and code wins over @default', async () => {
  const { byTitle } = await extractFiles({
    'constants.ts':
      "export const GAP = 8; export const PRESET = Object.freeze({ tone: 'calm', list: [1, -2] }); export let changing = 1;",
    'A.tsx': `
      import { GAP, PRESET, changing } from './constants';
      enum Side { Left = 'l', Right = 'r' }
      interface Props {
        /** @default 1 */ gap?: number; tone?: string; list?: readonly number[]; at?: Date; count?: number; nothing?: string | null; inner?: number;
        /** @defaultValue md */ size?: 'sm' | 'md';
        /** @default Side.Right */ side?: Side;
        /** @default { a: 'b' } */ shape?: object;
        /** @default window.innerWidth */ width?: number;
      }
      export function A({ gap: spacing = GAP, tone = PRESET.tone, ...rest }: Props) {
        const { list = PRESET.list, at = new Date(), count = changing, nothing = null } = rest;
        const later = () => { const { inner = 5 } = rest; };
        return <b />;
      }`,
  });
  expect(defaults(byTitle.A)).toEqual({
    gap: 8,
    tone: 'calm',
    list: [1, -2],
    at: 'new Date()',
    count: 'changing',
    nothing: null,
    size: 'md',
    side: 'r',
    shape: { a: 'b' },
    width: 'window.innerWidth',
  });
  expect(metaOf(prop(byTitle.A, 'at'))).toEqual({ 'defaults-source': 'new Date()' });
});

test('doc comments give descriptions and meta', async () => {
  const { byTitle } = await extractFiles({
    'A.tsx': `
      interface Props {
        /**
         * See {@link Other} and {@link https://example.com the guide}; write to a@b.c or ask @someone.
         * \`\`\`
         * @decorator
         * \`\`\`
         * @deprecated Use b.
         * @internal
         * @since 1.2
         * @minimum 1 @maximum 9
         * @example 3
         */
        a: number; /** Trails a. */
        b: number;
        /** @ignore */
        c: number;
        /**
         * @param value The new one.
         * @returns Whether it was taken.
         */
        onChange(value: string): boolean;
      }
      /**
       * A thing.
       * @deprecated
       * @example <caption>Plain</caption>
       * <A a={1} />
       */
      export const A = (props: Props) => <b />;`,
  });
  const { A } = byTitle;
  expect(prop(A, 'a').description).toBe(
    'See `Other` and [the guide](https://example.com); write to a@b.c or ask @someone.\n```\n@decorator\n```',
  );
  expect(metaOf(prop(A, 'a'))).toEqual({
    required: 'true',
    deprecated: 'Use b.',
    internal: 'true',
    tags: { since: '1.2' },
    minimum: 1,
    maximum: 9,
    example: 3,
  });
  expect([propNames(A), prop(A, 'b').description]).toEqual([['a', 'b', 'onChange'], '']);
  expect([prop(A, 'onChange').properties[0].description, prop(A, 'onChange').ofProperty.description]).toEqual(
    ['The new one.', 'Whether it was taken.'],
  );
  expect([A.description, metaOf(A.context)]).toEqual(['A thing.', { deprecated: 'true' }]);
  expect(A.examples.groups[0].examples).toEqual([
    { codeblock: { title: 'Plain', tabs: [{ title: 'tsx', language: 'tsx', code: '<A a={1} />' }] } },
  ]);
});

test('public methods and imperative handles are Methods', async () => {
  const { byTitle } = await extractFiles({
    'A.tsx': `
      import { Component, forwardRef, type Ref } from 'react';
      interface Handle { focus(): void }
      export class Classic extends Component { open(at: number) {} close = () => true; private hide() {} static make() {} componentDidMount() {} count = 0; render() { return null; } }
      export const Forwarded = forwardRef<Handle, {}>(() => null);
      export const Modern = (props: { ref?: Ref<Handle> }) => null;
      export const Native = forwardRef<HTMLElement, {}>(() => null);`,
  });
  expect(sketches(byTitle.Classic, 1)).toEqual({
    open: '$$function{at!:number}<void>',
    close: '$$function{}<boolean>',
  });
  for (const title of ['Forwarded', 'Modern'])
    expect(byTitle[title].definitions[1]).toMatchObject({
      title: 'Methods',
      properties: [{ name: 'focus' }],
    });
  expect(byTitle.Native.definitions).toHaveLength(1);
});

test('overloads are alternatives', async () => {
  const { byTitle } = await extractFiles({
    'A.tsx': `
      export function A(props: { id: string; href: string }): React.ReactElement;
      export function A(props: { id: string; onClick(): void }): React.ReactElement;
      export function A(props: any) { return <b />; }`,
  });
  expect(sketch(byTitle.A.definitions[0].rootProperty)).toBe(
    '$$union{object{href!:string} object{onClick!:$$function{}<void>}}',
  );
});

test('`source: true` adds the declaration, what it depends on, and the imports that they use', async () => {
  const text = [
    "import React, { useState, useEffect } from 'react';",
    "import type { Other, Unused } from './other';",
    'const UNUSED = 1;',
    'const label = 2;',
    'const START = 0;',
    'interface Props { label: Other }',
    'function useCount() { return useState(START); }',
    '/** Counts. */',
    'export const A = ({ label }: Props) => <b title={label}>{useCount()[0]}</b>;',
    "A.displayName = 'A';",
    'export const B = () => { useEffect(() => {}); return <i />; };',
  ];
  const files = {
    'A.tsx': text.join('\n'),
    'other.ts': 'export type Other = string; export type Unused = 1;',
  };
  const { source } = metaOf((await extractFiles(files, { source: true })).byTitle.A.context);
  expect(source.split('\n').filter(Boolean)).toEqual([
    "import { useState } from 'react';",
    "import type { Other } from './other';",
    ...text.slice(4, 10),
  ]);
  expect((await extractFiles(files)).byTitle.A.context.meta).toBeUndefined();
});

test('a polymorphic component has the attributes of its default tag', async () => {
  const { byTitle } = await extractFiles({
    'A.tsx': `import type { ComponentProps, JSX } from 'react'; type Own = { tone?: 'calm' | 'loud' };
      export const A = <Tag extends keyof JSX.IntrinsicElements = 'span'>(props: Omit<ComponentProps<Tag>, keyof Own | 'as'> & Own & { as?: Tag }) => <span />;`,
  });
  const named = metaOf(byTitle.A.definitions[0]).extends.join();
  expect(named).toContain('HTMLAttributes');
  expect(named).not.toContain('SVG');
});

test("of two components with like props, a HOC never takes the other's defaults", async () => {
  const { byTitle } = await extractFiles({
    'A.tsx': `import type { ComponentType as Type } from 'react';
      const Small = ({ size = 's' }: { size?: 's' | 'l' }) => <i />;
      const Large = ({ size = 'l' }: { size?: 's' | 'l' }) => <i />;
      const first = <P extends object>(One: Type<P>, Other: Type<P>) => (props: P) => <One {...props} />;
      const last = <P extends object>(One: Type<P>, Other: Type<P>) => (props: P) => <Other {...props} />;
      const either = <P extends object>(One: Type<P>, Other: Type<P>) => (props: P) => innerWidth > 9 ? <One {...props} /> : <Other {...props} />;
      export const First = first(Small, Large), Last = last(Small, Large), Either = either(Small, Large);`,
  });
  const [first, last, either] = ['First', 'Last', 'Either'].map(
    (title) => metaOf(prop(byTitle[title], 'size')).defaults,
  );
  expect(first).not.toBe('l');
  expect([last, either]).toEqual(['l', undefined]);
});

test("a spread of something that only has the props' name passes on no default", async () => {
  const { references } = await extractFiles({
    'A.tsx': `import type { ComponentType } from 'react'; type Props = { size?: 's' | 'l' };
      const Small = ({ size = 's' }: Props) => <i />;
      const Large = ({ size = 'l' }: Props) => <i />;
      declare function oneOf<P>(one: ComponentType<P>, other: ComponentType<P>): ComponentType<P>;
      export const Unknown = oneOf(Small, Large);
      export const Shadowed = ({ items, ...props }: Props & { items: Props[] }) => items.map((props) => <Small {...props} />);
      export const Assigned = (props: Props) => { props = { ...props, size: props.size ?? 'l' }; return <Small {...props} />; };
      export const Repeated = ({ items, ...props }: Props & { items: 1[] }) => items.map(() => <Small {...props} />);`,
  });
  expect(references.map((reference) => [reference.title, metaOf(prop(reference, 'size')).defaults])).toEqual([
    ['Assigned', undefined],
    ['Repeated', 's'],
    ['Shadowed', undefined],
    ['Unknown', undefined],
  ]);
});
