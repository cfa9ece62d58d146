import { expect, test } from 'vitest';
import { createProject } from '../../support/project.ts';
import { exportOf, factsOf } from '../../support/references.ts';

test('props by runes, by JSDoc and by `export let`; a file that does not parse loses nothing else', () => {
  const { references, warnings } = exportOf(
    createProject({
      'Button.svelte': `<script module lang="ts">export type Size = 's' | 'l';</script>
<!--
  @component
  Press it.
-->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  interface Props extends HTMLButtonAttributes { /** How large. */ size?: Size; pressed?: boolean; row: Snippet<[number]> }
  let { size = 'l', pressed = $bindable(false), row, disabled, children, ...rest }: Props = $props();
  /** Takes the focus. */
  export function focus() {}
</script>
<button {...rest}>é {@render children?.()}</button>
<style lang="scss">$a: 1px; // }
</style>`,
      'Wide.svelte': `<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Button, { type Size } from './Button.svelte';
  let props: Pick<ComponentProps<typeof Button>, 'size'> & { gap: Size } = $props();
</script>`,
      'List.svelte': `<script lang="ts" generics="T extends { id: string }">
  let { items = [] }: { items?: T[] } = $props();
</script>`,
      'Doc.svelte': `<script>
  /**
   * @typedef {Object} Props
   * @property {'a' | 'b'} [kind] - Which.
   */

  /** @type {Props} */
  let { kind = 'a' } = $props();
</script>`,
      'Bare.svelte': '<script>let { count = 1, label } = $props();</script>',
      'Old.svelte': `<script>
  /** Its text.
   * @type {string} */
  export let label;
  export let count = 0;
  export const version = 1;
  let klass = '';
  export { klass as class };
</script>`,
      'Empty.svelte': '<p>Text</p>',
      'Button.stories.svelte': '<script module>const a = 1;</script>',
      'Broken.svelte': '<p>\n{#if}</p>',
      'index.ts': "export { default as Knob } from './Button.svelte';",
    }),
  );
  expect(warnings).toMatch(/^warning: Broken\.svelte:2: Syntax error[^\n]*\n$/);
  const props = Object.fromEntries(
    references.map(({ title, definitions }) => [title, factsOf(definitions[0].properties)]),
  );
  expect(props).toEqual({
    Bare: { count: { type: 'number', defaults: 1 }, label: { type: 'any', unresolved: expect.any(String) } },
    Button: {
      size: { type: '$$enum', description: 'How large.', signature: 'Size', defaults: 'l' },
      pressed: { type: 'boolean', defaults: false, bindable: 'true' },
      row: { type: 'Snippet', signature: 'Snippet<[number]>', required: 'true' },
      children: expect.objectContaining({ type: 'Snippet' }),
      disabled: expect.objectContaining({ type: 'boolean' }),
    },
    Knob: props.Button,
    Doc: { kind: { type: '$$enum', description: 'Which.', defaults: 'a' } },
    Empty: {},
    List: { items: { type: '$$array', defaults: [] } },
    Old: {
      label: { type: 'string', description: 'Its text.', required: 'true' },
      count: { type: 'number', defaults: 0 },
      class: { type: 'string', defaults: '' },
    },
    Wide: {
      size: expect.objectContaining({ type: '$$enum' }),
      gap: expect.objectContaining({ type: '$$enum' }),
    },
  });
  const of = (name) => references.find(({ title }) => title === name);
  expect(of('Button')).toMatchObject({
    description: 'Press it.',
    definitions: [
      {
        meta: [
          { name: 'extends', value: ['HTMLButtonAttributes'] },
          { name: 'omits', value: [] },
          { name: 'open' },
        ],
      },
      { title: 'Methods', properties: [{ name: 'focus', description: 'Takes the focus.' }] },
    ],
  });
  expect(of('List').definitions[0].properties[0].ofProperty).toMatchObject({
    type: 'T',
    ofProperty: { properties: [{ name: 'id' }] },
  });
});

test('without runes: a snippet for each slot, and the props that are passed on', () => {
  const { references } = exportOf(
    createProject({
      'Link.svelte': `<script>
  /** Where to. */
  export let href = '';
  export let target = '';
  export let size = 1;
</script>
{#if href}<a {href} {target}><slot /><slot name="icon" /></a>{/if}`,
      'Outbound.svelte': `<script>import Link from './Link.svelte'; export let size = 2;</script>
<Link {size} {...$$restProps} target="_blank" />`,
      'Lost.svelte': `<script>export let Inner;</script><Inner {...$$restProps} />`,
    }),
  );
  const of = (name) => references.find(({ title }) => title === name).definitions[0];
  expect(of('Outbound').properties).toMatchObject([
    { name: 'size', meta: [{ name: 'defaults', value: 2 }] },
    { name: 'href', description: 'Where to.' },
  ]);
  expect(of('Link').properties.filter(({ type }) => type === 'Snippet')).toMatchObject([
    { name: 'children' },
    { name: 'icon' },
  ]);
  expect(of('Lost').meta).toEqual([
    { name: 'incomplete', value: '$$restProps on <Inner> cannot be followed' },
  ]);
});

test('events, props that are passed on, and a script in `typescript`', () => {
  const { references, warnings } = exportOf(
    createProject({
      'Child.svelte': `<script lang="typescript">
  import { createEventDispatcher as dispatcher } from 'svelte';
  export let label: string, value: number, id: string;
  const tell = dispatcher<{ /** Done. */ save: number }>();
</script>
<b on:click><slot /><slot name="end" /></b>`,
      'Parent.svelte': `<script>
  import { createEventDispatcher } from 'svelte';
  import Child from './Child.svelte';
  let n = 1;
  const dispatch = createEventDispatcher();
</script>
<svelte:component this={Child} label="Save" bind:value={n} {...$$restProps} on:save={() => dispatch('row-save')} />`,
      'Rest.svelte': `<script>
  import Parent from './Parent.svelte';
  let { tone, ...rest } = $props();
</script>
<Parent {...rest} id="a" />`,
      'Any.svelte': '<script>let { Shown, ...rest } = $props();</script><Shown {...rest} />',
    }),
  );
  const { Child, Parent, Rest } = Object.fromEntries(
    references.map(({ title, definitions }) => [title, factsOf(definitions[0].properties)]),
  );
  expect(Child).toMatchObject({
    onSave: { event: 'save', description: 'Done.' },
    onClick: { event: 'click' },
  });
  expect(Parent).toEqual({
    label: { type: 'string' },
    value: { type: 'number' },
    id: { type: 'string', required: 'true' },
    onRowSave: { type: '$$function', event: 'row-save' },
  });
  expect(Object.keys(Rest)).toEqual(['tone', 'label', 'value']);
  expect(warnings).toMatch(/^warning: Any\.svelte[^\n]*rest on <Shown> cannot be followed\.\n$/);
});
