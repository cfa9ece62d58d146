import { all } from 'known-css-properties';

const PROPERTIES = new Set(all.map((name) => name.replaceAll('-', '')));

/** `marginTop`, `margin-top`, `WebkitLineBreak` or `--accent`. */
export const isCssProperty = (name: string): boolean =>
  name.startsWith('--') || PROPERTIES.has(name.replaceAll('-', '').toLowerCase());

/** `&:hover`, `::before`, `@media print`, or a condition written as a prop: `_hover`. */
export const isSelector = (name: string): boolean => /^(?:[&:@[.]|_[a-z])/.test(name);

export const isStyleName = (name: string): boolean => isCssProperty(name) || isSelector(name);
