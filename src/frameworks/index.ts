import type { Framework, RowKind } from './framework.ts';
import { isVueObject } from './vue-objects.ts';

export type { Framework, RowKind };

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'));

/** An export is offered to each in turn. React's reader needs nothing installed, and comes last. */
export const FRAMEWORKS: Framework[] = [
  {
    name: 'vue',
    storybook: /\b(?:vue3?|nuxt)\b/,
    preview: 'vue',
    installed: 'vue/compiler-sfc/package.json',
    ending: 'vue',
    componentKeys: ['setup', 'render', 'props', 'template', 'extends', '__file'],
    rows: {
      Props: { category: 'props' },
      Events: { category: 'events' },
      Slots: { category: 'slots', isFilled: true },
      Methods: { category: 'exposed' },
    },
    isOwnObject: isVueObject,
  },
  {
    name: 'svelte',
    storybook: /\bsvelte(?:kit)?\b/,
    preview: 'svelte',
    installed: 'svelte/package.json',
    ending: 'svelte',
    hasMoreRows: true,
    rows: {
      Props: { category: 'properties' },
      Callbacks: { category: 'events' },
      Events: { category: 'events', key: 'event_*' },
      Snippets: { category: 'slots' },
    },
  },
  {
    name: 'web-components',
    storybook: /\bweb-components\b/,
    preview: 'neutral',
    registers: anyOf(
      /[cC]ustomElement\b|\bcustomElements\??\.define|HTMLElementTagNameMap\s*\{/,
      /\bclass\s[^{;]{0,200}\bextends\s[^{;<]{0,200}Element\b|\bstatic\s[^=(;]{0,20}\b(?:is|tag|tagName)\b/,
      /@(?:tag|tagname|element)\s+[a-z]\w*-|\btag:\s*['"`][a-z][\w.]*-|@[\w.]+\(\s*['"`][\w.${}]*-/,
      /\b(?:[dD]efine|register)\w*\(\s*['"`][\w.${}]*-|['"`][\w.${}]*-[\w.-]*['"`]\s*,\s*[A-Z]\w*\s*\)/,
    ),
    rows: {
      Props: { category: 'properties' },
      Events: { category: 'events', key: '*-event', needsServer: true },
      Slots: { category: 'slots', key: '*-slot', isFilled: true, needsServer: true },
      Methods: { category: 'methods', key: '*-method', needsServer: true },
      'CSS properties': { category: 'css custom properties', isFilled: true, needsServer: true },
      'CSS parts': { category: 'css shadow parts', key: '*-part', isFilled: true, needsServer: true },
    },
    isOwnObject: (value) => Object.hasOwn(value, '_$litType$'),
  },
  {
    name: 'angular',
    storybook: /\bangular\b/,
    preview: 'single',
    installed: '@angular/core/package.json',
    hasMoreRows: true,
    rows: { Props: { category: 'inputs' }, Events: { category: 'outputs' } },
  },
  {
    name: 'react',
    storybook: /\b(?:react|nextjs)\b/,
    preview: 'react',
    componentKeys: ['$$typeof'],
    hasElements: true,
    isOwnObject: (value) => Object.hasOwn(value, '$$typeof'),
  },
];

export const frameworkNamed = (name: unknown): Framework | undefined =>
  FRAMEWORKS.find((one) => one.name === name);
