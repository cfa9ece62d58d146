/** The key under which a compiler holds what its modules are to be given. */
export const APPENDER = Symbol.for('storybook-addon-uniform-props.appender');

export interface Appendix {
  code: string;
  /** Files that the code depends on, and those that it would if they appeared. */
  dependencies?: string[];
  missing?: string[];
}

export type Appender = (resource: string, code: string) => Promise<Appendix>;

interface LoaderContext {
  resource: string;
  _compiler: { root: { [APPENDER]?: Appender } };
  _module?: { type: string };
  async(): (error: Error | null, code?: string, map?: unknown, meta?: unknown) => void;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
}

/** Runs in webpack and Rspack, after the compiler's loader. */
export default function loader(this: LoaderContext, source: string, map?: unknown, meta?: unknown): void {
  const done = this.async();
  const append = this._compiler.root[APPENDER];
  if (!append || this._module?.type.startsWith('javascript/') === false) return done(null, source, map, meta);
  append(this.resource, source).then(({ code, dependencies = [], missing = [] }) => {
    for (const file of dependencies) this.addDependency(file);
    for (const file of missing) this.addMissingDependency(file);
    // `meta` may hold the syntax tree of the shorter code.
    done(null, source + code, map, code ? undefined : meta);
  }, done);
}
