import { expect, test } from 'vitest';
import { createProject } from '../../support/project.ts';
import { exportOf, factsOf } from '../../support/references.ts';

const TSCONFIG = { compilerOptions: { experimentalDecorators: true, strict: true } };

test('a Lit element has its public properties, its bases’ too, and what its comment declares', () => {
  const { references, warnings } = exportOf(
    createProject({
      'tsconfig.json': TSCONFIG,
      'base.ts': `import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
/** @fires {CustomEvent<{ open: boolean }>} kit-toggle - It opened. */
export class Base extends LitElement { /** Off. */ @property({ type: Boolean, reflect: true }) disabled = false; @property() size: 's' | 'l' = 's' }
type Class<T> = new (...args: any[]) => T;
export const Toned = <T extends Class<LitElement>>(Super: T) => { class Mixed extends Super { @property() tone = 'calm' } return Mixed; };`,
      'card.ts': `import { html, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { Base, Toned } from './base';
/**
 * A card.
 * @slot - The body.
 * @slot footer - Below it.
 * @cssprop [--card-gap=4px] - Between parts.
 * @csspart frame - Around it.
 * @fires picked
 */
@customElement('kit-card')
class KitCard extends Toned(Base) {
  @property({ attribute: 'heading-text' }) headingText?: string;
  @property({ attribute: false }) rows: { id: number }[] = [];
  @property() override title = 'Card';
  icon?: TemplateResult;
  get count() { return this.rows.length; }
  @state() hovered = false;
  @query('b') bold!: HTMLElement;
  private secret = 1;
  protected inner = 1;
  _hidden = 1;
  static styles = [];
  constructor() { super(); this.size = 'l'; }
  /** Opens it. */ show(): void {}
  render() { return html\`\`; }
}`,
    }),
  );
  expect([warnings, references.map(({ canonical }) => canonical)]).toEqual(['', ['card.ts#KitCard']]);
  const [{ description, context, definitions }] = references;
  expect([description, context.meta]).toEqual([
    'A card.',
    [
      { name: 'framework', value: 'web-components' },
      { name: 'tag', value: 'kit-card' },
    ],
  ]);
  expect(
    Object.fromEntries(definitions.map(({ title, properties }) => [title, factsOf(properties)])),
  ).toEqual({
    Props: {
      headingText: { type: 'string', attribute: 'heading-text' },
      rows: { type: '$$array', defaults: [] },
      title: { type: 'string', attribute: 'title', defaults: 'Card' },
      icon: expect.objectContaining({ type: 'TemplateResult' }),
      count: { type: 'number', readonly: 'true' },
      tone: { type: 'string', attribute: 'tone', defaults: 'calm' },
      disabled: {
        type: 'boolean',
        description: 'Off.',
        attribute: 'disabled',
        reflects: 'true',
        defaults: false,
      },
      size: { type: '$$enum', attribute: 'size', defaults: 'l' },
      onPicked: { type: '$$function', event: 'picked' },
      onKitToggle: { type: '$$function', description: 'It opened.', event: 'kit-toggle' },
    },
    Slots: {
      default: { type: '$$function', description: 'The body.' },
      footer: { type: '$$function', description: 'Below it.' },
    },
    Methods: { show: { type: '$$function', description: 'Opens it.', required: 'true' } },
    'CSS properties': { '--card-gap': { type: 'string', description: 'Between parts.', defaults: '4px' } },
    'CSS parts': { frame: { type: 'string', description: 'Around it.' } },
  });
});

test('an element is found however it is registered, in JavaScript too', () => {
  const { references, warnings } = exportOf(
    createProject({
      'static.js': `import { LitElement } from 'lit';
export class Counter extends LitElement {
  static get properties() { return { /** How many. */ maxCount: { type: Number, attribute: 'max' }, name: {}, busy: { state: true } }; }
  constructor() { super(); this.name = 'World'; this.busy = false; }
}
const TAG = 'x-counter';
window.customElements.define(TAG, Counter);`,
      'plain.ts': `/** @attr {'a' | 'b'} look - Its look. */
export default class Plain extends HTMLElement {
  static observedAttributes = ['text-size'];
  get textSize(): number { return 1; }
  set textSize(size: number) {}
  connectedCallback() {}
}
export class Unregistered extends HTMLElement { a = 1 }`,
      'define.ts':
        "import Plain from './plain';\nif (!customElements.get('x-plain')) customElements.define('x-plain', Plain);",
      'inline.js': "customElements.define('x-inline', class extends HTMLElement { open = true });",
      'other.ts':
        "const define = (name: string, _: unknown) => name;\ndefine('no-element', class { a = 1 });\nexport {};",
      'broken.ts': "customElements.define('x-broken', class extends HTMLElement { a = ",
    }),
  );
  expect(warnings).toMatch(/^warning: broken\.ts:1: Syntax error[^\n]*\n$/);
  expect(
    Object.fromEntries(
      references.map(({ canonical, definitions }) => [canonical, factsOf(definitions[0].properties)]),
    ),
  ).toEqual({
    'inline.js#XInline': { open: { type: 'boolean', defaults: true } },
    'plain.ts#Plain': {
      textSize: { type: 'number', attribute: 'text-size' },
      look: { type: '$$enum', description: 'Its look.', attribute: 'look' },
    },
    'static.js#Counter': {
      name: { type: 'string', attribute: 'name', defaults: 'World' },
      maxCount: { type: 'number', description: 'How many.', attribute: 'max' },
    },
  });
});

test('what a project adds to every element is no prop of one, and an element keeps each member of its own', () => {
  const { references, warnings } = exportOf(
    createProject({
      'tsconfig.json': TSCONFIG,
      'chip.ts': `declare global { interface HTMLElement { polyfilled?: string } }
const KEY = 'computed';
declare const Base: new () => HTMLElement & Partial<{ mapped: number }> & { literal: string };
class Chip<T = string> extends Base {
  [KEY] = 1;
  [String(1)] = 1;
  [Symbol.iterator]() {}
  'with-dash' = true;
  item?: T;
  #inner = 1;
  constructor(public given = 1) { super(); }
}
interface Chip<T> { merged: boolean }
customElements.define('kit-chip', Chip);
export {};`,
    }),
  );
  expect([warnings, references[0].definitions[0].properties.map(({ name }) => name).toSorted()]).toEqual([
    '',
    ['computed', 'given', 'item', 'literal', 'mapped', 'merged', 'with-dash'],
  ]);
});

test('fields that start as false keep the types that they have', () => {
  const element = (tag, ...fields) =>
    `customElements.define('${tag}', class extends HTMLElement {\nopen = false;\n${fields.join(';\n')}\n});`;
  const { references } = exportOf(
    createProject({
      'typed.ts': element('x-typed', 'readonly fixed = false', "mode: false | 'on' = false"),
      'plain.js': element(
        'x-plain',
        '/** @readonly */ fixed = false',
        "/** @type {false | 'on'} */ mode = false",
      ),
    }),
  );
  expect(references.map(({ definitions: [{ properties }] }) => properties.map(({ type }) => type))).toEqual([
    ['boolean', '$$enum', '$$enum'],
    ['boolean', '$$enum', '$$enum'],
  ]);
});

const sectionsOf = ({ definitions }) =>
  Object.fromEntries(definitions.map(({ title, properties }) => [title, factsOf(properties)]));

test('an overridden field keeps its options, and mixins are followed through wrappers and other files', () => {
  const { references, warnings } = exportOf(
    createProject({
      'tsconfig.json': TSCONFIG,
      'mixins.js': `const once = (mixin) => mixin;
const implementation = (Base) => class extends Base {
  static properties = { /** Filled. */ rows: { attribute: false }, parsed: { converter: JSON.parse }, picked: {} };
  constructor() { super(); this.picked = null; }
};
export default once(implementation);`,
      'button.ts': `import { html, LitElement } from 'lit';
import { property as prop, state } from 'lit/decorators.js';
import listed from './mixins.js';
class Base extends listed(LitElement) {
  /** How large. */ @prop({ reflect: true, attribute: 'button-size' }) size = 's';
  @state() busy = false;
  icon() { return html\`<!-- summary: Before it. --><slot name="icon"></slot>\`; }
  render() { return html\`<slot name="replaced"></slot>\`; }
}
class Button extends Base {
  static is = 'kit-button';
  override size = 'l';
  override busy = true;
  press() { this.dispatchEvent(new CustomEvent<number>('press')); }
  render() { return html\`\${this.icon()}<!-- <slot name="old"></slot> --><slot @slotchange=\${() => 1}></slot><slot name=\${this.size}></slot>\`; }
}
for (const one of [Button]) customElements.define(one.is, one);`,
    }),
  );
  expect([warnings, references.length]).toEqual(['', 1]);
  expect(sectionsOf(references[0])).toEqual({
    Props: {
      size: {
        type: 'string',
        description: 'How large.',
        attribute: 'button-size',
        reflects: 'true',
        defaults: 'l',
      },
      rows: { type: 'any', description: 'Filled.' },
      parsed: { type: 'any', attribute: 'parsed' },
      picked: { type: 'any', attribute: 'picked', defaults: null },
      onPress: { type: '$$function', event: 'press' },
    },
    Slots: { default: { type: '$$function' }, icon: { type: '$$function', description: 'Before it.' } },
    Methods: { press: expect.anything(), icon: expect.anything() },
  });
});

test('an element that cannot be read is named, and a class that is none is left alone', () => {
  const { references, warnings } = exportOf(
    createProject({
      'tsconfig.json': TSCONFIG,
      'decorators.ts': 'export const Component = (_: unknown) => (__: unknown) => {};',
      'list.tsx': `import { Component } from './decorators';
@Component({ tag: 'todo-list' }) export class TodoList { color = 'red' }
@Component('user-route') export class Route { path = '' }`,
      'made.js': "const make = (draw) => draw;\ncustomElements.define('x-made', make(() => ''));",
      'helped.js': `const element = (tag, made) => customElements.define(tag, made);
class Helped extends HTMLElement { static observedAttributes = ['size'].concat(window.more); }
element('x-helped', Helped);`,
    }),
  );
  expect(references.map(({ title }) => title)).toEqual(['Helped', 'TodoList', 'XMade']);
  expect(warnings.match(/\w+ is incomplete/g)).toEqual(
    references.map(({ title }) => `${title} is incomplete`),
  );
});

test('elements that a loop or a prefix registers, with their parts and the events of a helper', () => {
  const { references, warnings } = exportOf(
    createProject({
      'all.js': `class Base extends HTMLElement { static define(tag) { customElements.define(tag, this); } }
const prefixed = (name, made) => customElements.define(\`ds-\${name}\`, made);
class One extends Base {
  size = 1;
  sizeChanged() { this.innerHTML = '<b part="out edge"></b>'; this.$emit('grew'); }
}
prefixed('one', One);
class Two extends Base {}
for (const [tag, made] of Object.entries({ 'ds-two': Two })) customElements.define(tag, made);`,
    }),
  );
  expect([warnings, references.map(({ title }) => title)]).toEqual(['', ['One', 'Two']]);
  expect(sectionsOf(references[0])).toEqual({
    Props: { size: { type: 'number', defaults: 1 }, onGrew: { type: '$$function', event: 'grew' } },
    'CSS parts': { out: { type: 'string' }, edge: { type: 'string' } },
  });
});
