import { expect, test } from 'vitest';
import { diffReferences } from '../../../src/export/diff/index.ts';
import { DIFF_FORMATS } from '../../../src/export/diff/print.ts';
import { extractFiles } from '../../support/references.ts';

const A_OR_B = "{ kind: 'a'; x: string } | { kind: 'b'; y: string }";
const TEXTAREA = "React.ComponentProps<'textarea'>";

/** The props before, the props after, and the changes; `!` marks one that breaks. */
const CHANGES = [
  ['{ a: string; b: Date }', '{ b: Date; a: string }', []],
  ['{ a?: string }', '{}', ['!a removed']],
  ['{}', '{ a?: string }', ['a added']],
  ['{ a: { b: {}[] } }', '{ a: { b: { c: 1 }[] } }', ['!a.b[].c added']],
  ['{ a?: string }', '{ a: string }', ['!a required']],
  ['{ a: string }', '{ a?: string }', ['a optional']],
  ['{ a: string | number }', '{ a: string }', ['!a narrowed']],
  ["{ a: 'x' | 'y' }", "{ a: 'x' }", ['!a narrowed']],
  ["{ a: 'x' | 'y' }", '{ a: string }', ['a widened']],
  ['{ a: string | null }', '{ a: string }', ['!a narrowed']],
  ['{ a: string }', '{ a: React.ReactNode }', ['a widened']],
  ['{ a: any }', '{ a: string }', ['!a narrowed']],
  ['{ a: string }', '{ a: `${number}px` }', ['!a narrowed']],
  ['{ a: Map<string, 1> }', '{ a: Set<string> }', ['!a type']],
  [`{ a: ${A_OR_B} }`, "{ a: { kind: 'a'; x: string } }", ['!a narrowed']],
  [`{ a: ${A_OR_B} }`, `{ a: { kind: 'c' } | ${A_OR_B} }`, ['a widened']],
  [A_OR_B, "{ kind: 'b'; y: number } | { kind: 'a'; x: string }", ['!y type']],
  ["{ on(a: 'x'): void }", "{ on(a: 'x' | 'y'): void }", ['!on.a widened']],
  ["{ on(a: 'x' | 'y'): void }", "{ on(a: 'x'): void }", ['on.a narrowed']],
  ['{ on(a: { b: 1 }): void }', '{ on(a: { b: 1; c: 1 }, d: 1): void }', ['on.d added', 'on.a.c added']],
  ['{ on(a: { b: 1 }): void }', '{ on(a: { b?: 1 }): void }', ['!on.a.b optional']],
  ['{ on(a: 1): void }', '{ on(): void }', ['!on.a removed']],
  ['{ on(): string | number }', '{ on(): string }', ['!on() narrowed']],
  [
    "{ on(done: (a: 'x' | 'y') => void): void }",
    "{ on(done: (a: 'x') => void): void }",
    ['!on.done.a narrowed'],
  ],
  [
    '{ /** @default 1 */ a?: number }',
    '{ /** @default 2 @deprecated */ a?: number }',
    ['a default', 'a deprecated'],
  ],
  ['{ /** @maximum 9 */ a: number }', '{ /** @maximum 5 */ a: number }', ['!a narrowed']],
  ['{ /** @minItems 2 */ a: 1[] }', '{ /** @minItems 1 */ a: 1[] }', ['a widened']],
  ['{ a: Tree }', '{ a: Renamed }', ['!a.name narrowed']],
  ['{ a: string }', "{ a: 'x' | (string & Record<never, never>) }", []],
  ['{ a: string }', "{ a: string & { brand: 'id' } }", ['!a narrowed']],
  ['{ a: HTMLElement }', '{ a: Element }', ['!a unknown']],
  ["React.ComponentProps<'a'>", '{ children?: React.ReactNode }', ['! narrowed']],
  [TEXTAREA, `Omit<${TEXTAREA}, 'rows'>`, ['!rows removed']],
  [`Omit<${TEXTAREA}, 'rows'>`, TEXTAREA, ['rows added']],
  [TEXTAREA, 'Rowless', ['!rows removed']],
  [TEXTAREA, `Without<${TEXTAREA}, 'rows'>`, ['!rows removed']],
  [TEXTAREA, `${TEXTAREA} & { rows?: never }`, ['!rows removed']],
  [TEXTAREA, `Omit<${TEXTAREA}, 'children'>`, ['!children removed']],
  [TEXTAREA, `Omit<${TEXTAREA}, 'rows'> & Pick<${TEXTAREA}, 'rows'>`, []],
  [TEXTAREA, `Omit<${TEXTAREA}, 'rows'> & { rows?: 'few' }`, ['!rows type']],
  [TEXTAREA, `Omit<${TEXTAREA}, 'title'> & { title?: React.ReactNode }`, ['title widened']],
  [TEXTAREA, `${TEXTAREA} & { rows: number }`, ['!rows required']],
  [`{ a: ${TEXTAREA} & { b: 1 } }`, `{ a: Omit<${TEXTAREA}, 'rows'> & { b: 1 } }`, ['!a.rows removed']],
  [`${TEXTAREA} & { disabled?: boolean; own?: 1 }`, TEXTAREA, ['!own removed']],
  [
    '{ className?: string; onClick?(event: React.MouseEvent): void }',
    "React.ComponentProps<'b'>",
    ['children added', ' widened'],
  ],
  [
    '{ onChange?(text: string): void; children?: React.ReactNode }',
    TEXTAREA,
    [' widened', '!onChange.event type'],
  ],
  ["React.ComponentProps<'div'>", "React.ComponentProps<'span'>", ['! type']],
  ["React.ComponentProps<'div'>", "React.ComponentProps<'button'>", ['! type']],
  ['React.HTMLAttributes<HTMLButtonElement>', "React.ComponentProps<'button'>", [' widened']],
  ['{ a: string; [key: string]: unknown }', '{ a: string }', ['![] removed']],
  ['{ a: string | undefined }', '{ a: string }', ['!a narrowed']],
  ["{ a: 'x' }", '{ a: Letter }', ['!a type']],
  ['{ on(a: any): void }', '{ on(a: unknown): void }', ['!on.a type']],
  ['{ a: Tree }', '{ a: Missing }', ['!a unknown']],
  ['{ a: Missing }', '{ a: Missing }', ['a skipped']],
  ['{ a: Map<string, Tree> }', '{ a: Map<string, Tree> }', ['a skipped']],
  ['Tree & { z: 1 }', 'Broken', ['! unknown']],
  ['Broken', 'Tree & { z: 1 }', ['! unknown']],
  ['{ a?: 1 } | { a: 1; b: 1 }', '{ a: 1; b: 1; c?: 1 } | { a?: 1; c?: 1 }', ['c added']],
];

const summarize = (changes) =>
  changes.map(({ breaking, path, kind }) => `${breaking ? '!' : ''}${path} ${kind}`);

let versions;

async function versionsOf() {
  const header =
    "import React from 'react'; interface Tree { name: string; children: Tree[] } interface Renamed { name: 'a'; children: Renamed[] }" +
    `; enum Letter { X = 'x' } interface Broken extends Missing { z: 1 } interface Rowless extends Omit<${TEXTAREA}, 'rows'> {} type Without<T, K> = { [P in keyof T as P extends K ? never : P]: T[P] };`;
  const source = (side) =>
    [
      header,
      ...CHANGES.map((change, index) => `export const C${index} = (props: ${change[side]}) => <b />;`),
    ].join('\n');
  return (versions ??= await Promise.all(
    [0, 1].map(async (side) => (await extractFiles({ 'A.tsx': source(side) })).byTitle),
  ));
}

test.each(CHANGES.map((change, index) => [...change, index]))('%s to %s', async (_, __, expected, index) => {
  const [before, after] = await versionsOf();
  expect(summarize(diffReferences([before[`C${index}`]], [after[`C${index}`]]))).toEqual(expected);
});

test('components that go, come and move, and their methods', async () => {
  const classic = (methods) =>
    `import { Component } from 'react'; export class Kept extends Component { ${methods} }`;
  const before = await extractFiles({
    'a.tsx': `${classic('open() {} close() {}')} export const Gone = () => <b />;`,
  });
  const after = await extractFiles({
    'b.tsx': `${classic('open(at: number) {}')} export const New = () => <b />;`,
  });
  const changes = diffReferences(before.references, after.references);
  expect(changes.map(({ component }, index) => `${component} ${summarize(changes)[index]}`)).toEqual([
    'Gone ! removed',
    'Kept  moved',
    'Kept !ref.close removed',
    'Kept !ref.open.at added',
    'New  added',
  ]);
});

async function changesBetween(...sources) {
  const [before, after] = await Promise.all(sources.map((source) => extractFiles({ 'A.tsx': source })));
  return diffReferences(before.references, after.references);
}

test.each([
  [
    'an alias of a conditional type is renamed',
    ...['Picked', 'Chosen'].map(
      (name) =>
        `type ${name}<V, M> = M extends true ? V[] : V; export const A = <V, M extends boolean>(props: { value?: ${name}<V, M> }) => <b />;`,
    ),
  ],
  [
    "a platform's type is widened",
    ...['Svg', "Omit<Svg, 'fill'> & { fill?: string | { pattern: string } }"].map(
      (type) =>
        `import type { SVGProps } from 'react'; type Svg = SVGProps<SVGElement>; export const A = (props: { cursor?: boolean | (${type}) }) => <b />;`,
    ),
  ],
])('the change cannot be compared, and fails, when %s', async (_, before, after) => {
  const failing = (await changesBetween(before, after)).filter(({ breaking }) => breaking);
  expect(failing.map(({ kind }) => kind)).toEqual(['unknown']);
});

test('a change to a shared type is listed once, at its shortest path, with where else it shows', async () => {
  const source = (day) => `interface Labels { next?: string; ${day} } interface Locale { labels?: Labels }
    interface Options { ${[0, 1, 2, 3, 4, 5].map((index) => `locale${index}?: Locale`).join(';')} }
    export const A = (props: { options?: Options; labels?: Labels }) => <b />;
    export const B = (props: { words?: Labels }) => <b />;`;
  const changes = await changesBetween(source('day?: string'), source(''));
  expect(summarize(changes)).toEqual(['!labels.day removed', '!words.day removed']);
  const text = DIFF_FORMATS.text(changes);
  expect(text.match(/BREAKING.*\n.*/g)).toEqual([
    expect.stringMatching(
      / Labels\.day: removed\s+used by A\.labels\.day, A\.options\.locale0\.labels\.day.*B\.words\.day/,
    ),
  ]);
  expect(text).toContain('1 change, 1 breaking.');
});

test('one change is found among a thousand alternatives', async () => {
  const source = (last) =>
    `export const A = (props: { event: ${Array.from({ length: 1000 }, (_, index) => `{ kind: 'k${index}'; value: ${index === 700 ? last : 'string'} }`).join(' | ')} }) => <b />;`;
  expect(summarize(await changesBetween(source('string | number'), source('string')))).toEqual([
    '!event.value narrowed',
  ]);
});

test('one edit of a shared type is one line, whoever gives the value', async () => {
  const source = (price, size) => `type Dish = { price: ${price} }; type Size = ${size};
    export const A = (props: { dish: Dish; onPick(picked: Dish): void; size: Size }) => <b />;
    export const B = (props: { dishes: Dish[]; gap?: Size }) => <b />;`;
  const changes = await changesBetween(source('number', "'s' | 'm' | 'l'"), source('string', "'s' | 'm'"));
  expect(DIFF_FORMATS.text(changes)).toBe(`Size
  BREAKING  Size: no longer takes "l"
            used by A.size, B.gap

Dish (A.tsx#Dish)
  BREAKING  Dish.price: number → string
            used by A.dish.price, A.onPick.picked.price, B.dishes[].price

2 changes, 2 breaking.
`);
});

test('from `any` to real types, the props that went and came are named', async () => {
  const changes = await changesBetween(
    'export const A = ({ data }: any) => <b>{data}</b>;',
    'export const A = (props: { form: string }) => <b />;',
  );
  expect(summarize(changes)).toEqual(['!data removed', '!form added', '! unknown']);
});

test('what was not compared is named, and never "No changes"', async () => {
  const source = 'export const A = (props: { user: Missing }) => <b />;';
  const changes = await changesBetween(source, source);
  for (const format of ['text', 'markdown']) {
    expect(DIFF_FORMATS[format](changes)).toMatch(/A\.user`?: Missing cannot be found/);
    expect(DIFF_FORMATS[format](changes)).not.toContain('No changes');
  }
  expect(JSON.parse(DIFF_FORMATS.json(changes))).toMatchObject({
    breaking: false,
    changes: [],
    notCompared: [{ path: 'user' }],
  });
});

test('a change of how a template writes a component breaks it', async () => {
  const version = async (isOld) => {
    const pick = (old, next) => (isOld ? old : next);
    const { references } = await extractFiles({
      'tsconfig.json': { compilerOptions: { experimentalDecorators: true } },
      'card.ts': `import { LitElement } from 'lit';
/** ${pick('@cssprop --gap', 'A card.')} */
class Card extends LitElement { static properties = { heading: { attribute: '${pick('heading', 'head')}' } } }
customElements.define('${pick('x', 'y')}-card', Card);`,
      'picker.ts': `import { booleanAttribute, Component, input } from '@angular/core';
@Component({ selector: '${pick('a-picker', 'a-picker, [picker]')}' })
export class Picker { off = input(false${pick(', { transform: booleanAttribute }', '')}) }`,
      'Fold.svelte': `<script>let { open = ${pick('$bindable(false)', 'false')} } = $props();</script>`,
    });
    return references;
  };
  const changes = diffReferences(await version(true), await version(false));
  expect(
    changes.map(({ breaking, path, message }) => `${breaking ? '!' : ''}${path} ${message}`).toSorted(),
  ).toEqual([
    ' selector changed from a-picker to a-picker, [picker]',
    '! tag changed from x-card to y-card',
    '!cssProperties.--gap removed',
    '!heading attribute changed from heading to head',
    '!off transform changed from booleanAttribute to none',
    '!open no longer bindable',
  ]);
});
