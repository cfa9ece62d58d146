import { FRAMEWORKS } from '../frameworks/index.ts';

/** The endings of the files that are read, in the order in which a bundler tries them. */
const TYPED = ['tsx', 'ts', 'mts', 'cts'];
const SCRIPT = ['jsx', 'js', 'mjs', 'cjs'];
const DECLARATION = ['d.ts', 'd.mts', 'd.cts'];
const SINGLE_FILE = FRAMEWORKS.flatMap(({ ending }) => ending ?? []);

const patternOf = (endings: string[]): RegExp =>
  new RegExp(`\\.(?:${endings.join('|').replaceAll('.', '\\.')})$`);

/** JavaScript or TypeScript. */
export const CODE = patternOf([...TYPED, ...SCRIPT]);

const endsIn = (endings: string[]): ((file: string) => boolean) => {
  const pattern = patternOf(endings);
  return (file) => pattern.test(file);
};

export const isTyped = endsIn(TYPED);
export const isScript = endsIn(SCRIPT);
export const isDeclarationFile = endsIn(DECLARATION);
export const isSingleFileComponent = endsIn(SINGLE_FILE);
/** What the compiler is given in the place of a file that it cannot read, or would leave out: `X.vue.ts`. */
export const STAND_IN = new RegExp(`\\.(?:${SINGLE_FILE.join('|')}|m?js)\\.[jt]sx?$`);
export const isCode = (file: string): boolean => CODE.test(file);
export const isSourceFile = endsIn([...TYPED, ...SCRIPT, ...SINGLE_FILE]);

export const withoutEnding = (file: string): string =>
  isCode(file) ? file.replace(/(?:\.d(?=\.[cm]?ts$))?\.\w+$/, '') : file;

/** The files that an import of this path may lead to. `./a.js` also means `./a.ts`. */
export function filesFor(base: string, { withDeclarations = false } = {}): string[] {
  const endings = [...(withDeclarations ? DECLARATION : []), ...TYPED, ...SCRIPT];
  const from = (stem: string): string[] => endings.map((ending) => `${stem}.${ending}`);
  if (!isScript(base)) return [base, ...from(base), ...from(`${base}/index`)];
  return withDeclarations
    ? [...from(withoutEnding(base)), ...from(base)]
    : [base, ...from(base), ...from(withoutEnding(base))];
}

/** A specifier that a bundler resolves and a compiler does not: styles, images, queries, virtual modules. */
export const NOT_CODE =
  /[?:]|\.(?:css|s[ac]ss|less|styl|svg|png|jpe?g|gif|webp|avif|mdx?|woff2?|ya?ml|html|txt|wasm|g(?:raph)?ql|mp[34])$/;
