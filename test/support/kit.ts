import { all } from 'known-css-properties';

const camel = (name) => name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
const CSS = all
  .filter((name) => /^[a-z]/.test(name))
  .slice(0, 150)
  .map(camel);
const HANDLERS = [
  'Click',
  'Copy',
  'Cut',
  'Paste',
  'Focus',
  'Blur',
  'Input',
  'Reset',
  'Submit',
  'Load',
  'Error',
  'KeyUp',
  'KeyDown',
  'Drag',
  'Drop',
  'Wheel',
  'Scroll',
].flatMap((name) => [`on${name}`, `on${name}Capture`]);

export const repeated = (count, write) =>
  Array.from({ length: count }, (_, index) => write(index)).join('\n');

/** The files of an installed package with these declarations. */
export const installed = (name, declarations, more = {}) => ({
  [`node_modules/${name}/package.json`]: {
    name,
    version: '1.0.0',
    type: 'module',
    main: 'index.js',
    types: 'index.d.ts',
  },
  [`node_modules/${name}/index.d.ts`]: `import type * as React from 'react';\n${declarations}\nexport {};`,
  ...Object.fromEntries(Object.entries(more).map(([file, text]) => [`node_modules/${name}/${file}`, text])),
});

/** A made-up library with one of each kind of type that the depth policy knows. */
export const KIT = installed(
  'kit',
  `import type { StyleProps } from './styles';
  export type { StyleProps };
  export interface Third { size: 'a' | 'b'; fourth?: { end: 1 } }
  export interface Second { label: string; third?: Third }
  export interface First { gap: number; second?: Second[] }
  export interface Point { x: number; y: number }
  export interface Rich { point: Point }
  export interface Api { open(): void; close(): void; find: (id: string) => Rich; state: Point }
  export interface Lane { id: string; open(): void; close(): void }
  export type Styles = { [K in keyof React.CSSProperties]: React.CSSProperties[K] | { small: string } };
  export type Sx = Styles | ((theme: First) => Styles) | Styles[];
  export type PerScreen<V> = V | { narrow?: PerScreen<V>; wide?: PerScreen<V> };
  export interface Events { ${HANDLERS.map((name) => `${name}?: React.DOMAttributes<Element>['${name}'];`).join(' ')} }
  export interface PressProps extends React.ButtonHTMLAttributes<HTMLButtonElement> {
    /** How it looks. */
    variant?: PerScreen<'solid' | 'ghost'>;
    layout?: First;
    sx?: Sx;
  }
  export declare function Press(props: PressProps): React.ReactNode;`,
  {
    'styles.d.ts': `export interface StyleProps { ${CSS.map((name) => `${name}?: string | number;`).join(' ')} bg?: 'red' | 'blue' | (string & {}) }`,
  },
);
