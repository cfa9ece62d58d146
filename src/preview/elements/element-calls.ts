import type { ElementFile, JsxElement } from '../../channel/elements.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { AnyFunction, Path } from '../../values/data.ts';
import { applyPatches } from '../../values/patch.ts';
import { OR } from '../calls/callbacks.ts';
import { listen } from '../calls/observed.ts';
import { isCallback, placesIn } from '../calls/places.ts';
import { isSpy } from '../calls/spies.ts';
import type { ElementsHost } from './host.ts';

/** The calls of the functions that a story gives its elements. No identity changes until the panel asks for it. */
export class ElementCalls {
  readonly #session: ElementsHost;
  readonly #file: ElementFile;
  readonly #spies = new WeakMap<AnyFunction, Set<string>>();
  readonly #wrapped = new Map<string, WeakMap<object, unknown>>();

  constructor(session: ElementsHost, file: ElementFile) {
    this.#session = session;
    this.#file = file;
  }

  /** A spy reports its own calls. One that is an arg is logged as that. */
  followSpies(name: string, { props }: JsxElement): void {
    const { calls, renders } = this.#session;
    for (const [prop, value] of Object.entries(props)) {
      const spy = value as AnyFunction;
      if (typeof value !== 'function' || !isSpy(spy) || calls.callbacks.pathOf(spy)) continue;
      if (!this.#spies.has(spy))
        listen(spy, {
          hear: (call) => calls.log.add({ ...call, path: this.#nameOfSpy(spy) }, renders.moment, true),
          isCaller: () => calls.isCaller(),
        });
      this.#spies.set(spy, (this.#spies.get(spy) ?? new Set<string>()).add(`${name}.${prop}`));
    }
  }

  /** A prop's value with each callback in it wrapped. The same value gives the same. */
  wrapped(site: number, prop: string, value: unknown, reference: ReferenceLike): unknown {
    if (Object(value) !== value) return value;
    const known = this.#wrapped.get(`${site} ${prop}`) ?? new WeakMap();
    this.#wrapped.set(`${site} ${prop}`, known);
    if (!known.has(value as object)) {
      const patches = placesIn(prop, value).flatMap(({ path, value: callback }) =>
        this.nameOf('', path, callback) === '' && isCallback(callback, path, reference)
          ? { path, value: this.#file.hear(site, path.join('.'), callback) }
          : [],
      );
      known.set(value as object, applyPatches({ [prop]: value }, patches)[prop]);
    }
    return known.get(value as object);
  }

  /** What the log calls a function of the element of this name. Empty if its calls are not seen. */
  nameOf(name: string, path: Path, callback: AnyFunction): string {
    if (this.#file.wrappers.has(callback)) return `${name}.${path.join('.')}`;
    return this.#session.calls.callbacks.pathOf(callback) ?? this.#nameOfSpy(callback);
  }

  #nameOfSpy(spy: AnyFunction): string {
    return [...(this.#spies.get(spy) ?? [])].join(OR);
  }
}
