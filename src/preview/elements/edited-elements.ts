import type { ElementFile, JsxElement, Site } from '../../channel/elements.ts';
import { isData, mapContainer, type Fields } from '../../values/data.ts';
import { originalOf, standsFor } from '../../values/originals.ts';
import { isJsxElement, propsWith, rowValues, withFields } from './jsx-element.ts';

/** What a site's elements are to have in the place of what they are given. Another object whenever that changes. */
export type Alteration = (values: Fields) => Fields;

/** Makes the copies of elements that have edits. Whatever has none keeps its identity. */
export class EditedElements {
  readonly #file: ElementFile;
  readonly #sites: Site[];
  readonly #alterationOf: (site: number) => Alteration | undefined;
  /** By its props, what an element was made with. */
  readonly #madeWith = new WeakMap<object, Alteration>();
  #copies = new WeakMap<object, unknown>();

  constructor(file: ElementFile, sites: Site[], alterationOf: (site: number) => Alteration | undefined) {
    this.#file = file;
    this.#sites = sites;
    this.#alterationOf = alterationOf;
  }

  /** Some alteration has changed. */
  forget(): void {
    this.#copies = new WeakMap();
  }

  onCreate(index: number, element: JsxElement): JsxElement {
    const site = this.#sites[index] as Site;
    const alter = this.#alterationOf(index);
    if (!alter) return element;
    const copy = withFields(element, { props: propsWith(site, element, alter(rowValues(site, element))) });
    this.#file.sites.set(copy.props, index);
    this.#madeWith.set(copy.props, alter);
    return standsFor(copy, element);
  }

  /** A value whose elements were made earlier, with their edits. */
  readonly withEdits = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (!this.#copies.has(value)) {
      // Noted first, so that a value which contains itself is not entered again.
      this.#copies.set(value, value);
      this.#copies.set(
        value,
        isJsxElement(value)
          ? this.#elementWithEdits(value)
          : isData(value)
            ? this.#dataWithEdits(value)
            : value,
      );
    }
    return this.#copies.get(value);
  };

  /** Whether these are the props of an element that was made before its latest edit. */
  readonly isStale = (props: object): boolean => {
    const site = this.#file.sites.get(props);
    return site !== undefined && this.#madeWith.get(props) !== this.#alterationOf(site);
  };

  #elementWithEdits(given: JsxElement): JsxElement {
    const element = originalOf(given) as JsxElement;
    const site = this.#file.sites.get(element.props);
    const props = this.#dataWithEdits(element.props);
    const whole = props === element.props ? element : standsFor(withFields(element, { props }), element);
    if (site !== undefined) this.#file.sites.set(props, site);
    return site === undefined ? whole : this.onCreate(site, whole);
  }

  #dataWithEdits(data: Fields): Fields {
    // In development an element's props have a getter that warns, which is not enumerable.
    const copy = mapContainer(data, this.withEdits) as Fields;
    return Object.keys(data).every((key) => Object.is(copy[key], data[key])) ? data : standsFor(copy, data);
  }
}
