import type { ElementFile, JsxElement } from '../../channel/elements.ts';
import { slotOf, whenLoaded, type Slot } from '../../registry/index.ts';
import { ownValue } from '../../values/data.ts';
import { isDevelopment } from '../storybook/internals.ts';
import { slotOfTag } from '../targets/type-requests.ts';

const READING: Slot = { json: '', load() {} };

/** Where the Reference of each tag of a story file comes from. */
export class TagTypes {
  readonly #file: ElementFile;
  readonly #name: string;
  readonly #onRead: () => void;
  readonly #asked = new Map<string, { slot: Slot; done: Promise<void> }>();

  constructor(file: ElementFile, name: string, onRead: () => void) {
    this.#file = file;
    this.#name = name;
    this.#onRead = onRead;
  }

  /** A component that no pass has reached, a package's or the file's own, is read by the dev server from now on. */
  slotOf(tag: string, element: JsxElement | undefined, mayAsk = true): Slot | undefined {
    const component = this.#componentOf(tag, element);
    const own = slotOf(component) ?? slotOf(element?.type);
    if (own || component === undefined || !isDevelopment()) return own;
    if (mayAsk && !this.#asked.has(tag)) {
      const done = slotOfTag(this.#name, tag).then((slot) => {
        this.#asked.set(tag, { slot, done });
        this.#onRead();
      });
      this.#asked.set(tag, { slot: READING, done });
    }
    return this.#asked.get(tag)?.slot;
  }

  async whenRead(tag: string, element: JsxElement | undefined): Promise<void> {
    await whenLoaded(this.#componentOf(tag, element) ?? element?.type);
    this.slotOf(tag, element);
    await this.#asked.get(tag)?.done;
  }

  /** What a tag means at the top of the file, unless an element shows that a local name hides it. */
  #componentOf(tag: string, element: JsxElement | undefined): unknown {
    try {
      const component = (ownValue(this.#file.tags, tag) as (() => unknown) | undefined)?.();
      // A JSX runtime for styles may put the component in a prop of its own wrapper.
      return !element || [element.type, ...Object.values(element.props)].includes(component)
        ? component
        : undefined;
    } catch {
      return undefined;
    }
  }
}
