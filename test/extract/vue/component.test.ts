import { expect, test } from 'vitest';
import { extract } from '../../../src/extract/index.ts';
import { Extractor } from '../../../src/extract/extractor.ts';
import { resolveOptions } from '../../../src/extract/options.ts';
import { spelledType } from '../../../src/reference/flat.ts';
import { isRequired } from '../../../src/reference/meta.ts';
import { printDefault } from '../../../src/reference/print.ts';
import { createProject } from '../../support/project.ts';
import { checked } from '../../support/references.ts';
import { VUE_FILES } from '../../support/vue.ts';

/** Each definition that is no linked type, as lines. */
function lines(reference) {
  const line = (node) =>
    [
      `${node.name}${isRequired(node) ? '' : '?'}: ${spelledType(reference, node)}`,
      printDefault(node) && `= ${printDefault(node)}`,
      node.description && `// ${node.description}`,
    ]
      .filter(Boolean)
      .join(' ');
  return Object.fromEntries(
    reference.definitions
      .filter(({ id }) => !id)
      .map(({ title, properties }) => [title, properties.map(line)]),
  );
}

async function read(files, entries = ['src']) {
  const { root } = createProject({ ...VUE_FILES, ...files });
  const { document, warnings } = await extract(entries, { root, cache: false });
  return { ...Object.fromEntries(checked(document).references.map((one) => [one.title, one])), warnings };
}

test('<script setup>: props, defaults, models, events, slots and what is exposed', async () => {
  const { Ship, Tag, warnings } = await read({});
  expect(lines(Ship)).toEqual({
    Props: [
      'hold: Hold // The hold.',
      'load?: Load',
      'tone?: "warm" | "cold" | "calm" = "cold"',
      'flags?: string[] = ["a"]',
      'tonnes?: number = 1 // How heavy.',
      'modelValue: string',
      'onUpdate:tonnes?: (value: number) => void',
      'onUpdate:modelValue?: (value: string) => void',
      'onStow?: (where: "fore" | "aft", count?: number) => void // Something was stowed.',
    ],
    Slots: ['footer?: (props: { total: any }) => any // Below the ship.'],
    Methods: ['horn: (times: number) => boolean // Sounds it.'],
  });
  expect(Ship).toMatchObject({ canonical: 'src/Ship.vue#Ship', description: 'A ship.' });
  expect(Ship.context.meta).toContainEqual({ name: 'tags', value: { version: '2.1' } });
  expect(Ship.definitions[0].properties.at(-1).meta).toEqual([{ name: 'event', value: 'stow' }]);
  expect([lines(Tag), warnings]).toEqual([{ Props: [], Slots: ['default?: () => any'] }, []]);
});

test('generics, destructured defaults, call signatures, typed slots, and props by value', async () => {
  const { List, Plain, warnings } = await read({
    'src/List.vue': `<script lang="ts">/** Lists. */ export default { name: 'MyList' }; export interface Row { id: number }</script>
      <script setup lang="ts" generic="T extends Row = Row">
      import type { Component } from 'vue';
      export interface Unused {}
      const { size = 'b', pick = () => 1 } = defineProps<{ rows: T[]; size?: 'b' | 'a'; pick?: () => number; as?: 'li' | Component }>();
      defineEmits<{ /** Picked. */ (event: 'row-pick' | 'again', row: T): void; (event: 'end'): void }>();
      defineSlots<{ /** One row. */ row(props: { row: T }): any }>();
      </script>`,
    'src/Plain.vue': `<script setup>
      defineProps({ /** @type {'s' | 'm'} */ size: { type: String, default: 's' }, id: [Number, String],
        /** @type {import('./cargo').Hold} */ hold: { type: Object, required: true } });
      defineEmits([/** Shut. */ 'close']);
      </script>`,
  });
  expect(lines(List)).toEqual({
    Props: [
      'rows: T[]',
      'size?: "b" | "a" = "b"',
      'pick?: () => number = () => 1',
      'as?: "li" | Component',
      'onRowPick?: (row: T) => void // Picked.',
      'onAgain?: (row: T) => void // Picked.',
      'onEnd?: () => void',
    ],
    Slots: ['row: (props: { row: T }) => any // One row.'],
  });
  expect([List.description, List.context.displayName, List.definitions.at(-1).id]).toEqual([
    'Lists.',
    'MyList',
    'src/List.vue#Row',
  ]);
  expect([lines(Plain).Props, warnings]).toEqual([
    [
      'size?: "s" | "m" = "s"',
      'id?: number | string',
      'hold: Hold',
      'onClose?: (...args: any[]) => void // Shut.',
    ],
    [],
  ]);
});

const SHARED = {
  'src/props.ts': `import type { PropType } from 'vue';
    import type { Hold } from './cargo';
    /** What all share. */
    export const sharedProps = { /** @description Off. */ off: Boolean, hold: { type: Object as PropType<Hold>, required: true } };
    export const makeProps = () => ({ gap: { type: [String, Number], default: 2 }, side: String as PropType<'top' | 'left'> });`,
};

test('options: constructors, spreads, factories, mixins and bases, in a .vue, .ts, .tsx or .js file', async () => {
  const { Old, Named, Installed, Functional, plain, Lost, warnings } = await read({
    ...SHARED,
    'src/Base.vue': `<script>export default { props: ['first-name'], emits: ['go'], methods: { hidden() {} } };</script>`,
    'src/Old.vue': `<template><slot name="a" v-bind="all" /><slot :name="b" /></template>
      <script>
      import Base from './Base.vue';
      const mixin = { props: { tags: { type: Array, default: () => [1] }, when: { type: Date, default: null } } };
      /** @description Old. */
      export default { extends: Base, mixins: [mixin], expose: ['open'], props: { size: { default: 3 }, run: { type: Function, default() {} } }, methods: { open() {} } };
      </script>`,
    'src/named.tsx': `import { defineComponent, type FunctionalComponent, type Plugin } from 'vue';
      import { makeProps, sharedProps } from './props';
      export const Named = defineComponent({ props: { ...sharedProps, ...makeProps() }, emits: { save: (id: number) => id > 0 }, setup: () => () => <b /> });
      const install = <T,>(component: T) => component as T & Plugin;
      export const Installed = install(Named);
      export const Functional: FunctionalComponent<{ text: string }> = () => <b />;
      export const Settings = { props: 1, width: 2, height: 3 };`,
    'src/plain.js': `export default { props: { text: String }, template: '<b />' };`,
    'src/Lost.vue': `<script>import gone from './gone';\nexport default { mixins: [gone], props: { kept: String } };</script>`,
    'src/index.ts': "export { default as Old } from './Old.vue'; export * from './named';",
  });
  expect([Old.description, lines(Old)]).toEqual([
    'Old.',
    {
      Props: [
        'firstName?: any',
        'tags?: unknown[] = [1]',
        'when?: Date | null = null',
        'size?: number = 3',
        'run?: Function = default() {}',
        'onGo?: (...args: any[]) => void',
      ],
      Slots: ['a?: (props: Record<string, any>) => any'],
      Methods: ['open: () => void'],
    },
  ]);
  expect(lines(Named).Props.toSorted()).toEqual([
    'gap?: string | number = 2',
    'hold: Hold',
    'off?: boolean // Off.',
    'onSave?: (id: number) => void',
    'side?: "top" | "left"',
  ]);
  expect(lines(Installed)).toEqual(lines(Named));
  expect([Functional, plain, Lost].map((one) => lines(one).Props)).toEqual([
    ['text: string'],
    ['text?: string'],
    ['kept?: string'],
  ]);
  expect(Lost.definitions[0].meta).toEqual([{ name: 'incomplete', value: 'gone cannot be followed' }]);
  expect(warnings).toEqual([{ file: 'src/Lost.vue', line: 1, message: 'Cannot find "./gone".' }]);
});

test('a component that is known by its type alone has its props and events', async () => {
  const { Kit } = await read({
    'node_modules/kit/package.json': { name: 'kit', types: 'index.d.ts' },
    'node_modules/kit/index.d.ts': `import type { DefineComponent } from 'vue';
      export declare const Kit: DefineComponent<{ size: 1 | 2 }, {}, {}, {}, {}, {}, {}, { pick: (id: string) => void }>;`,
    'src/kit.ts': "export { Kit } from 'kit';",
  });
  expect(lines(Kit).Props).toEqual(['size: 1 | 2', 'onPick?: (...args: [id: string]) => any']);
  expect(Kit.definitions[0].properties[1].meta).toContainEqual({ name: 'event', value: 'pick' });
});

test('a props object, a function that returns one, and a type are read by name', async () => {
  const found = await read(SHARED, [
    'src/props.ts#sharedProps',
    'src/props.ts#makeProps',
    'src/cargo.ts#Hold',
    'src/Tag.vue#Tone',
  ]);
  expect([found.sharedProps, found.makeProps, found.Hold].map(lines)).toEqual([
    { Props: ['off?: boolean // Off.', 'hold: Hold'] },
    { Props: ['gap?: string | number = 2', 'side?: "top" | "left"'] },
    { Type: ['deck: "upper" | "lower" // Where it is.', 'weigh: () => number'] },
  ]);
  expect([
    found.sharedProps.description,
    found.Hold.type,
    found.Tone.definitions[0].rootProperty.type,
  ]).toEqual(['What all share.', 'type', '$$enum']);
  await expect(read(SHARED, ['src/props.ts#none'])).rejects.toThrow(
    'src/props.ts exports no component, type or props object "none".',
  );
});

test('a broken file is one warning with its line, and the others are read', async () => {
  const { Ship, warnings } = await read({
    'src/A.vue': '<template>\n<div>\n</template>',
    'src/B.vue': '<template><b /></template>\n\n<script setup lang="ts">\ndefineProps<{ a: }>();\n</script>',
  });
  expect(warnings).toEqual([
    { file: 'src/A.vue', line: 2, message: 'Syntax error: Element is missing end tag.' },
    { file: 'src/B.vue', line: 4, message: 'Syntax error: Type expected.' },
  ]);
  expect(Ship.title).toBe('Ship');
});

test('a saved, added or removed .vue file reaches those that import its types, also through the cache', async () => {
  const project = createProject(VUE_FILES);
  const toneIn = ({ definitions: [props] }) => props.properties.find(({ name }) => name === 'tone');
  const cached = async () =>
    toneIn((await extract('src/Ship.vue', { root: project.root })).document.references[0]);
  const extractor = new Extractor(resolveOptions({ root: project.root, cache: false }));
  const live = async () =>
    toneIn((await extractor.read(project.path('src/Ship.vue'))).components[0].reference);
  expect(await cached()).toEqual(await live());
  for (const [name, event, text, type] of [
    ['src/Tag.vue', 'change', '<script lang="ts">export type Tone = number;</script>', 'number'],
    ['src/Tag.vue', 'change', '<script lang="tsx">export type Tone = boolean;</script>', 'boolean'],
    ['src/Tag.vue', 'unlink', null, 'unknown'],
    ['src/Tag.vue', 'add', `<script lang="ts">export type { Tone } from './tone';</script>`, 'unknown'],
    ['src/Deep.vue', 'add', '<script lang="ts">export type Tone = bigint;</script>', 'unknown'],
    ['src/tone.ts', 'add', 'export type Tone = string;', 'string'],
    ['src/tone.ts', 'change', "export type { Tone } from './Deep.vue';", 'bigint'],
  ]) {
    project.write({ [name]: text });
    extractor.invalidate({ file: project.path(name), event });
    expect([(await live()).type, (await cached()).type], `${event} ${text}`).toEqual([type, type]);
  }
  await extractor.close();
});
