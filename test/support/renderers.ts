import { ADDON } from './user-project.ts';

// One card in each renderer. It shows its props as JSON, reports a click, and fails without tags.

const MODEL = {
  'tsconfig.json': {
    compilerOptions: {
      strict: true,
      experimentalDecorators: true,
      useDefineForClassFields: false,
      module: 'preserve',
      target: 'es2022',
      skipLibCheck: true,
      jsx: 'react-jsx',
      jsxImportSource: 'preact',
    },
    include: ['src', '.storybook'],
  },
  'src/model.ts': `export interface User { name: string; address: { city: string }; greet(): string }
export type Pay = { by: 'card'; number: string } | { by: 'cash' };
export interface CardProps { user: User; pay: Pay; tags: string[]; /** How large. */ size?: 's' | 'l'; count: number; onCountChange?: (count: number) => void }
export const shown = ({ user, pay, tags, size, count }: CardProps) =>
  JSON.stringify({ city: user.address.city, greeting: user.greet(), pay, first: tags[0].length, size, count });`,
};

const ARGS =
  "user: { name: 'A', address: { city: 'Bergen' }, greet: () => 'hello' }, pay: { by: 'cash' }, tags: ['a'], count: 1";

const stories = (framework, head, type, meta = '') => `import type { Meta, StoryObj } from '${framework}';
import { Fields } from '${ADDON}';
${head}
const meta: Meta<${type} & { /** Of the story. */ note?: { lines: number } }> = { title: 'Card', tags: ['autodocs'], ${meta} };
export default meta;
export const Basic: StoryObj = {
  args: { ${ARGS} },
  parameters: { kind: Fields.string().type, uniformProps: { bind: { onCountChange: 'count' }, search: { runs: 60 } } },
};
`;

const parts = (head, component, more = '') => `${head}
export default { title: 'Parts', component: ${component} };
export const Basic = { args: { label: 'Ready' } };
${more}`;

export const RENDERERS = {
  'web-components': {
    packages: { lit: '3' },
    event: 'onCountChange',
    canonical: 'src/card.ts#KitCard',
    files: {
      ...MODEL,
      'src/parts.ts': `import { css, html, LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';
/**
 * @fires row-pick
 * @slot - The body.
 * @slot icon - Before it.
 * @csspart base - Around it.
 * @cssprop --gap - Between parts.
 * @cssprop {<color>} --ink - Of the text.
 */
@customElement('kit-parts')
export class KitParts extends LitElement {
  static styles = css\`b { padding: var(--gap) }\`;
  @property() label = '';
  @property({ attribute: 'button-size' }) size: 's' | 'l' = 's';
  get count(): number { return 1; }
  show() {}
  connectedCallback() { super.connectedCallback(); document.body.dataset.live = String(Number(document.body.dataset.live ?? 0) + 1); }
  disconnectedCallback() { document.body.dataset.live = String(Number(document.body.dataset.live) - 1); }
  render() { return html\`<b part="base" @click=\${() => this.dispatchEvent(new CustomEvent('row-pick'))}><slot name="icon"></slot>\${this.label}<slot></slot></b>\`; }
}`,
      'src/Parts.stories.ts': parts(
        "import { fn } from 'storybook/test';\nimport './parts';",
        "'kit-parts'",
        "export const Heard = { args: { label: 'Ready', 'row-pick-event': fn() } };",
      ),
      'src/card.ts': `import { html, LitElement } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { shown, type Pay, type User } from './model';
/** @fires {CustomEvent<number>} count-change */
@customElement('kit-card')
class KitCard extends LitElement {
  @property({ attribute: false }) user!: User;
  @property({ attribute: false }) pay!: Pay;
  @property({ attribute: false }) tags: string[] = [];
  /** How large. */
  @property() size?: 's' | 'l';
  @property({ type: Number }) count = 0;
  render() {
    const report = () => this.dispatchEvent(new CustomEvent('count-change', { detail: this.count + 1 }));
    return html\`<pre data-testid="props" @click=\${report}>\${shown(this)}</pre>\`;
  }
}`,
      'src/Card.stories.ts': stories(
        '@storybook/web-components-vite',
        "import './card';",
        '{}',
        "component: 'kit-card'",
      ),
    },
  },
  html: {
    files: {
      ...MODEL,
      'src/Card.stories.ts': stories(
        '@storybook/html-vite',
        "import { shown, type CardProps } from './model';",
        'CardProps',
        `render(args) {
  const pre = Object.assign(document.createElement('pre'), { textContent: shown(args), onclick: () => args.onCountChange?.(args.count + 1) });
  pre.dataset.testid = 'props';
  return pre;
}`,
      ),
    },
  },
  preact: {
    packages: { preact: '10', '@preact/preset-vite': '2' },
    canonical: 'src/Card.tsx#Card',
    files: {
      ...MODEL,
      'src/Card.tsx': `import { shown, type CardProps } from './model';
export const Card = (props: CardProps) => <pre data-testid="props" onClick={() => props.onCountChange?.(props.count + 1)}>{shown(props)}</pre>;`,
      'src/Card.stories.ts': stories(
        '@storybook/preact-vite',
        "import { Card } from './Card';",
        '{}',
        'component: Card',
      ),
    },
  },
  svelte: {
    packages: { svelte: '5', '@sveltejs/vite-plugin-svelte': '7' },
    canonical: 'src/Card.svelte#Card',
    files: {
      ...MODEL,
      'vite.config.mjs':
        "import { svelte } from '@sveltejs/vite-plugin-svelte'; export default { plugins: [svelte()] };",
      'src/Card.svelte': `<script lang="ts">
  import { shown, type CardProps } from './model';
  let props: CardProps = $props();
</script>
<button data-testid="props" onclick={() => props.onCountChange?.(props.count + 1)}>{shown(props)}</button>`,
      'src/Card.stories.ts': stories(
        '@storybook/svelte-vite',
        "import Card from './Card.svelte';",
        '{}',
        'component: Card',
      ),
      'src/Parts.svelte': `<script lang="ts">
  import { createEventDispatcher } from 'svelte';
  export let label: string;
  export let size: 's' | 'l' = 's';
  export let onopen: () => void = () => {};
  const dispatch = createEventDispatcher();
</script>
<button on:click={() => (onopen(), dispatch('dig', size))} on:focus><slot name="icon" />{label}<slot /></button>`,
      'src/Parts.stories.ts': parts("import Parts from './Parts.svelte';", 'Parts'),
      'src/Field.svelte': `<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  let { value, ...rest }: HTMLInputAttributes = $props();
</script>
<input {value} {...rest} />`,
      'src/Field.stories.ts': `import Field from './Field.svelte';
export default { title: 'Field', component: Field };
export const Basic = { args: { value: 'a', onchange() {} } };`,
      'src/Native.stories.svelte': `<script module>
  import { defineMeta } from '@storybook/svelte-vite';
  import Card from './Card.svelte';
  const { Story } = defineMeta({ title: 'Native', component: Card });
  const user = $state({ name: 'A', address: { city: 'Bergen' }, greet: () => 'hello', onSave() {} });
</script>
<Story name="Basic" args={{ ${ARGS}, user }} />`,
    },
  },
  angular: {
    packages: {
      ...Object.fromEntries(
        ['build', 'cli', 'common', 'compiler', 'compiler-cli', 'core', 'platform-browser'].map((name) => [
          `@angular/${name}`,
          '22',
        ]),
      ),
      '@analogjs/vite-plugin-angular': '2',
      rxjs: '7',
      typescript: '6.0',
    },
    event: 'countChange',
    canonical: 'src/card.ts#Card',
    files: {
      ...MODEL,
      '.storybook/tsconfig.json': { extends: '../tsconfig.json', include: ['../src', '.'] },
      'src/parts.ts': `import { Component, EventEmitter, Input, input, model, Output } from '@angular/core';
@Component({ selector: 'kit-parts', template: '<button (click)="open.set(!open())">{{ text() }} {{ size }} {{ open() }}</button>' })
export class Parts {
  text = input('', { alias: 'label' });
  @Input() size: 's' | 'l' = 's';
  open = model(false);
  @Output() picked = new EventEmitter<number>();
  dense = input<boolean, boolean | string>(false, { transform: Boolean });
  focus() {}
}`,
      'src/Parts.stories.ts': parts(
        "import { Parts } from './parts';",
        'Parts',
        "export const Bound = { args: { open: false }, parameters: { uniformProps: { bind: 'auto' } } };",
      ),
      'src/card.ts': `import { Component, Input, input, output } from '@angular/core';
import { shown, type Pay, type User } from './model';
@Component({ selector: 'kit-card', template: '<pre data-testid="props" (click)="countChange.emit(count + 1)">{{ text() }}</pre>' })
export class Card {
  user = input.required<User>();
  pay = input.required<Pay>();
  tags = input.required<string[]>();
  /** How large. */
  size = input<'s' | 'l'>();
  @Input() count = 0;
  countChange = output<number>();
  inner = 1;
  text = () => shown({ user: this.user(), pay: this.pay(), tags: this.tags(), size: this.size(), count: this.count });
}`,
      'src/Card.stories.ts': stories(
        '@storybook/angular-vite',
        "import { Card } from './card';",
        'Card',
        'component: Card',
      ).replace('onCountChange', 'countChange'),
    },
  },
};
