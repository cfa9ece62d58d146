import type { Framework } from './framework.ts';
import { isVueObject } from './vue-objects.ts';

export type { Framework };

/** An export is offered to each in turn. React's reader needs nothing installed, and comes last. */
export const FRAMEWORKS: Framework[] = [
  {
    name: 'vue',
    storybook: /\b(?:vue3?|nuxt)\b/,
    preview: 'vue',
    installed: 'vue/compiler-sfc/package.json',
    ending: 'vue',
    componentKeys: ['setup', 'render', 'props', 'template', 'extends', '__file'],
    fillsSlots: true,
    categories: { props: 'props', methods: 'exposed' },
    isOwnObject: isVueObject,
  },
  {
    name: 'svelte',
    storybook: /\bsvelte(?:kit)?\b/,
    preview: 'neutral',
    installed: 'svelte/package.json',
    ending: 'svelte',
  },
  {
    name: 'web-components',
    storybook: /\bweb-components\b/,
    preview: 'neutral',
    registers:
      /[cC]ustomElement\b|\bdefine\w*\(\s*['"`][a-z][\w.]*-|\bcustomElements\??\.define|HTMLElementTagNameMap\s*\{|@(?:tag|tagname|element)\s+[a-z]\w*-/,
    categories: { props: 'properties', methods: 'methods' },
    isOwnObject: (value) => Object.hasOwn(value, '_$litType$'),
  },
  { name: 'angular', storybook: /\bangular\b/, preview: 'single', installed: '@angular/core/package.json' },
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
