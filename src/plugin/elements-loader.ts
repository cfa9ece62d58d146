/** The key under which a compiler holds what makes a story file's elements editable. */
export const ELEMENTS = Symbol.for('storybook-addon-uniform-props.elements');

export type ElementsTransform = (
  resource: string,
  code: string,
) => Promise<{ code: string; map: object } | undefined>;

interface LoaderContext {
  resource: string;
  _compiler: { root: { [ELEMENTS]?: ElementsTransform } };
  async(): (error: Error | null, code?: string, map?: unknown) => void;
}

/** Runs in webpack and Rspack, before the compiler's loader. */
export default function loader(this: LoaderContext, source: string, map?: unknown): void {
  const done = this.async();
  Promise.resolve(this._compiler.root[ELEMENTS]?.(this.resource, source)).then(
    (changed) => done(null, changed?.code ?? source, changed?.map ?? map),
    done,
  );
}
