import { describe, expect, test } from 'vitest';
import {
  extractFiles,
  metaOf,
  prop,
  propNames,
  referenceWith,
  sketch,
  sketches,
} from '../../support/references.ts';

const DECLARATIONS = `
  import { z } from 'zod';
  type Size = 'sm' | 'md' | 'lg';
  enum Side { Right = 'r', Left = 'l', Top = 't' }
  interface Job { id: number; code: string }
  interface Select<T> { value: T }
  const STEPS = ['z', 'm', 'a'] as const;
  const TONES = { warm: 'W', cold: 'C' } as const;
  const OPTIONS = [{ value: 'y' }, { value: 'x' }] as const;
  const schema = z.object({ kind: z.enum(['z', 'a']).optional(), count: z.number() });
  type Responsive<T> = T | { base: T };
  interface Lift { up: 'a' | 'b'; down: 'b' | 'a' }
`;

const TYPES = {
  'string | undefined': 'string',
  'true | false': 'boolean',
  bigint: 'bigint',
  symbol: 'symbol',
  unknown: 'unknown',
  '`${number}px`': 'string',
  "string & { brand: 'id' }": 'string',
  "Omit<string, 'a'>": 'string',
  'string | null': 'string?',
  '{ b: 1; a?: string }': 'object{b!:$$enum[1] a:string}',
  'Record<string, Job>': 'object<Job→>',
  '{ [key: string]: number }': 'object<number>',
  'Record<Size, number>': 'object{sm!:number md!:number lg!:number}',
  "Pick<Job, 'code'>": 'object{code!:string}',
  'Partial<Job>': 'object{id:number code:string}',
  'Job & { extra: Date }': 'object{id!:number code!:string extra!:Date}',
  'Job | null': 'Job→?',
  'ReadonlyArray<Size>': '$$array<$$enum[sm,md,lg]>',
  '[a: string, b?: number, ...rest: boolean[]]': 'tuple{a!:string b:number rest:$$array<boolean>}',
  '[number, string]': 'tuple{0!:number 1!:string}',
  "'xl' | Size": '$$enum[xl,sm,md,lg]',
  "Exclude<Size, 'md'>": '$$enum[sm,lg]',
  "`${Size}-${'z' | 'a'}`": '$$enum[sm-z,sm-a,md-z,md-a,lg-z,lg-a]',
  'Capitalize<Size>': '$$enum[Sm,Md,Lg]',
  Side: '$$enum[r,l,t]',
  'Side.Top | Side.Right': '$$enum[t,r]',
  'keyof typeof Side': '$$enum[Right,Left,Top]',
  '(typeof STEPS)[number]': '$$enum[z,m,a]',
  'keyof typeof TONES': '$$enum[warm,cold]',
  '(typeof TONES)[keyof typeof TONES]': '$$enum[W,C]',
  "(typeof OPTIONS)[number]['value']": '$$enum[y,x]',
  "Lift['down']": '$$enum[b,a]',
  "Size extends string ? 'y' | 'n' : never": '$$enum[y,n]',
  'z.infer<typeof schema>': 'object{kind:$$enum[z,a] count!:number}',
  'number | string': '$$union{number string}',
  'string | number': '$$union{string number}',
  "'b' | 'a' | (string & {})": '$$union{$$enum[b,a] string}',
  "boolean | 'auto'": '$$union{boolean $$enum[auto]}',
  "Responsive<'b' | 'a'>": '$$union{$$enum[b,a] object{base!:$$enum[b,a]}}',
  "{ type: 'z'; a: string } | { type: 'a' }":
    '$$xor{object{type!:$$enum[z] a!:string} object{type!:$$enum[a]}}',
  '{ a: string; b?: never } | { b: number; a?: never }': '$$xor{object{a!:string} object{b!:number}}',
  '{ a: string } | { b: number }': '$$union{object{a!:string} object{b!:number}}',
  '(job: Job, done?: (n: number) => void) => Job[]':
    '$$function{job!:Job→ done:$$function{n!:number}<void>}<$$array<Job→>>',
  'React.MouseEventHandler<HTMLElement>': '$$function{event!:MouseEvent}<void>',
  'React.ReactNode': 'ReactNode',
  'NonNullable<React.ReactNode>': 'ReactNode',
  'React.ReactElement | string': '$$union{ReactElement string}',
  'React.ElementType': 'ElementType',
  'React.CSSProperties': 'CSSProperties',
  'React.Ref<HTMLElement>': 'Ref',
  'React.ComponentType<Job>': 'ComponentType',
  Element: 'Element',
  'Map<string, Job>': 'Map',
  'Promise<void>': 'Promise',
};

test("every row of the format's table, with members in the order written", async () => {
  const props = `{ ${Object.keys(TYPES)
    .map((type) => `${JSON.stringify(type)}: ${type};`)
    .join('\n')} }`;
  expect(sketches(await referenceWith(props, DECLARATIONS))).toEqual(TYPES);
});

describe('links', () => {
  test('instances of a generic type have their own ids, and the order of their arguments', async () => {
    const reference = await referenceWith("{ a: Select<'z' | 'a'>; b: Select<Job> }", DECLARATIONS);
    expect(sketch(prop(reference, 'a'))).toBe('Select→{value!:$$enum[z,a]}');
    expect(prop(reference, 'b').symbolDef.id).toBe('A.tsx#Select<A.tsx#Job>');
  });

  test('a recursive union keeps its $$ type, and is defined once', async () => {
    const reference = await referenceWith(
      '{ a: Json; b: Json }',
      'type Json = string | Json[] | { [key: string]: Json };',
    );
    expect(sketch(prop(reference, 'a'))).toBe('$$union→{string $$array<$$union→> object<$$union→>}');
    expect(reference.definitions).toHaveLength(2);
  });

  test('a long union is listed once, however often it is used', async () => {
    const icons = Array.from({ length: 700 }, (_, index) => `'icon${699 - index}'`).join(' | ');
    const reference = await referenceWith(
      '{ a: Icon; b?: Icon; c: Icon | React.ReactElement }',
      `type Icon = ${icons};`,
    );
    expect(sketches(reference)).toEqual({ a: '$$enum→', b: '$$enum→', c: '$$union{$$enum→ ReactElement}' });
    expect(reference.definitions).toHaveLength(2);
    expect(prop(reference, 'a').properties[0].name).toBe('icon699');
  });

  test('a Reference grows with the number of types, not of paths', async () => {
    const levels = Array.from(
      { length: 40 },
      (_, level) => `type L${level + 1} = { kind: 'a'; x: L${level} } | { kind: 'b'; y: L${level} };`,
    );
    const text = JSON.stringify(
      await referenceWith('{ top: L40 }', `type L0 = string; ${levels.join('\n')}`),
    );
    expect(text).not.toContain('truncated');
    expect(text.length).toBeLessThan(200_000);
  });

  test('two types of one name are told apart', async () => {
    const reference = await referenceWith(
      '{ a: One.Item; b: Two.Item }',
      'namespace One { export interface Item { a: 1 } } namespace Two { export interface Item { b: 2 } }',
    );
    expect([prop(reference, 'a'), prop(reference, 'b')].map(sketch)).toEqual([
      'Item→{a!:$$enum[1]}',
      'Item→{b!:$$enum[2]}',
    ]);
  });
});

test('a type parameter has its name and its constraint', async () => {
  const { byTitle } = await extractFiles({
    'A.tsx': 'export const A = <T extends { id: string }, U>(props: { items: T[]; extra: U }) => <b />;',
  });
  expect(sketches(byTitle.A)).toEqual({ items: '$$array<T<object{id!:string}>>', extra: 'U' });
});

test('props that are a union have what is alike once, and the rest as alternatives', async () => {
  const { definitions } = await referenceWith(
    "{ id: string } & ({ mode: 'z'; value: string[] } | { mode?: 'a'; value: string })",
  );
  expect(definitions[0].properties.map(({ name }) => name)).toEqual(['id']);
  expect(metaOf(definitions[0].rootProperty).discriminator).toBe('mode');
  expect(sketch(definitions[0].rootProperty)).toBe(
    '$$xor{object{mode!:$$enum[z] value!:$$array<string>} object{mode:$$enum[a] value!:string}}',
  );
});

test('any property name is kept', async () => {
  const names = ['data-x', 'a.b', '__proto__', 'constructor', 'größe', '', '1'];
  expect(
    propNames(await referenceWith(`{ ${names.map((name) => `'${name}': string`).join('; ')} }`)),
  ).toEqual(names);
});

describe('inherited props', () => {
  const files = {
    'node_modules/kit/package.json': { name: 'kit' },
    'node_modules/kit/index.d.ts': 'export interface KitProps { tone?: string }',
    'A.tsx': `
      import type { ComponentProps } from 'react';
      import type { KitProps } from 'kit';
      type Props = Omit<ComponentProps<'input'>, 'size'> & KitProps & Pick<ComponentProps<'a'>, 'href'> & { /** Ours. */ name: string };
      export const A = ({ disabled, ...rest }: Props) => <input />;`,
  };

  test('attributes are left out and named, except those that are used', async () => {
    const { A } = (await extractFiles(files)).byTitle;
    expect(propNames(A)).toEqual(['tone', 'href', 'name', 'children', 'disabled']);
    expect(metaOf(A.definitions[0]).extends).toEqual(['InputHTMLAttributes<HTMLInputElement>']);
    expect(metaOf(prop(A, 'tone'))['declared-in']).toBe('kit');
    expect([prop(A, 'name').description, metaOf(prop(A, 'name'))]).toEqual(['Ours.', { required: 'true' }]);
  });

  test("`inherited: 'all'` keeps them", async () => {
    const names = propNames((await extractFiles(files, { inherited: 'all' })).byTitle.A);
    expect(names).toEqual(expect.arrayContaining(['onPointerDown', 'aria-label', 'placeholder']));
    expect(names).not.toContain('size');
  });
});

test('a Reference does not depend on which other files are read', async () => {
  const files = {
    'types.ts':
      "export interface Select<T> { value: T } export type Mixed = Omit<import('./b').B & import('./c').C, 'x'>;",
    'b.ts': 'export interface B { b: string }',
    'c.ts': 'export interface C { c: string }',
    'A.tsx':
      "import './c'; import type { Select } from './types'; export const A = (props: { s: Select<'a' | 'b'> }) => <b />;",
    'Z.tsx':
      "import type { Mixed, Select } from './types'; export const Z = (props: { s: Select<'b' | 'a'>; m: Mixed }) => <b />;",
  };
  const [together, alone] = await Promise.all([extractFiles(files), extractFiles(files, {}, ['Z.tsx'])]);
  expect(together.byTitle.Z).toEqual(alone.byTitle.Z);
  expect([together.byTitle.A, together.byTitle.Z].map((reference) => sketches(reference, 1).value)).toEqual([
    '$$enum[a,b]',
    '$$enum[b,a]',
  ]);
});

test('the keys of a mapped type keep their written order beside declared fields', async () => {
  const reference = await referenceWith(
    "{ first: 1 } & { [K in `on${Capitalize<'warn' | 'info' | 'error'>}`]: 1 } & { last: 1 }",
  );
  expect(reference.definitions[0].properties.map(({ name }) => name)).toEqual([
    'first',
    'onWarn',
    'onInfo',
    'onError',
    'last',
  ]);
});
