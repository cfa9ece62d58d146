import type { AuthoredControls } from '../../arg-types/types.ts';
import type { ElementFile, JsxElement, Site } from '../../channel/elements.ts';
import { apply, unsavedEdits } from '../../edits/apply.ts';
import { targetIn, type Edits, type PropEdits, type TargetEdits } from '../../edits/edits.ts';
import type { Base, ElementPlace, TargetId } from '../../edits/target.ts';
import { referenceIn } from '../../reference/attached.ts';
import { flatProps } from '../../reference/flat.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Slot } from '../../registry/index.ts';
import { problemsOf } from '../../rules/index.ts';
import { isSameArgs } from '../../values/args.ts';
import { areAlike } from '../../values/collections.ts';
import { isData, mapContainer, ownValue, type Fields } from '../../values/data.ts';
import { asData } from '../../values/editable-data.ts';
import { summarize } from '../../values/summary.ts';
import { placesIn } from '../calls/places.ts';
import { typesInfo, typesSources, type Target, type View } from '../targets/target.ts';
import { ElementCalls } from './element-calls.ts';
import { rowValues } from './jsx-element.ts';
import type { OutlineEntry } from './outline.ts';
import { TagTypes } from './tag-types.ts';

const NOT_AUTHORED: AuthoredControls = { argTypes: {}, matched: {} };
const MOST_DEPTH = 8;

/** Each render makes new functions, elements and literals. Those that the panel would show alike count as the same. */
function steady(before: unknown, now: unknown, depth = 0): unknown {
  if (Object.is(before, now) || Object(now) !== now || Object(before) !== before) return now;
  if (!isData(before) || !isData(now))
    return !isData(before) && !isData(now) && summarize(before) === summarize(now) ? before : now;
  if (depth > MOST_DEPTH || !areAlike(before, now)) return now;
  const fields = mapContainer(now, (field, key) => steady(ownValue(before, key), field, depth + 1)) as Fields;
  return isSameArgs(before, fields) ? before : fields;
}

/** What all the elements of a story share. */
interface ElementContext {
  file: ElementFile;
  types: TagTypes;
  calls: ElementCalls;
  readonly edits: Edits;
  keyOf(id: TargetId): TargetId;
  placeOf(target: ElementTarget): ElementPlace;
}

/** One place where a story writes a component, as the panel shows it. */
export class ElementTarget implements Target {
  readonly id: TargetId;
  readonly site: Site;
  entry: OutlineEntry;
  /** The edits for which some copy of the element had no place. */
  readonly partial = new WeakSet<PropEdits>();
  readonly #elements: ElementContext;
  #initial: Fields = {};
  #counted?: { sources: unknown[]; count: number };

  constructor(elements: ElementContext, entry: OutlineEntry, site: Site) {
    this.id = entry.id;
    this.entry = entry;
    this.site = site;
    this.#elements = elements;
  }

  get latest(): JsxElement | undefined {
    return this.#elements.file.latest[this.entry.site];
  }

  /** Whether an instance was made here. A parent may have cloned the element. */
  isOf({ type, props }: JsxElement): boolean {
    const site = this.#elements.file.sites.get(props);
    const { latest } = this;
    if (site !== undefined) return site === this.entry.site;
    return latest !== undefined && type === latest.type && props.children === latest.props.children;
  }

  whenTyped(): Promise<void> {
    return this.#elements.types.whenRead(this.site.tag, this.latest);
  }

  get slots(): Slot[] {
    return [this.#elements.types.slotOf(this.site.tag, this.latest) ?? []].flat();
  }

  get reference(): ReferenceLike | undefined {
    return this.slots.map(referenceIn)[0];
  }

  get edits(): TargetEdits {
    return targetIn(this.#elements.edits, this.#elements.keyOf(this.id));
  }

  get base(): Base {
    const { expressions, spread, literals } = this.site;
    return {
      target: this.#elements.keyOf(this.id),
      values: this.initial,
      place: this.#elements.placeOf(this),
      isComputed: (name) =>
        !Object.hasOwn(literals, name) && (Object.hasOwn(expressions, name) || Boolean(spread)),
    };
  }

  /** What its latest copy was given. Before there is one, what is written out. */
  get initial(): Fields {
    const { latest, site } = this;
    this.#initial = steady(this.#initial, latest ? asData(rowValues(site, latest)) : site.literals) as Fields;
    return this.#initial;
  }

  /** By the types that are at hand. The args answer for an element that takes them. */
  countProblems(): number {
    const slot = this.entry.takesArgs
      ? undefined
      : this.#elements.types.slotOf(this.site.tag, this.latest, false);
    const reference = slot && referenceIn(slot);
    if (!reference || !this.latest) return 0;
    const sources = [reference, this.initial, this.edits];
    if (!this.#counted?.sources.every((source, at) => source === sources[at])) {
      const { values, status } = this.view();
      this.#counted = { sources, count: problemsOf(reference, values, { skipped: status.hidden }).length };
    }
    return this.#counted.count;
  }

  view(): View {
    const { site, base, reference, slots, latest, edits } = this;
    const initial = base.values;
    const values = apply(base, this.#elements.edits);
    const { name, isSole, written } = this.entry;
    const known = [
      ...(reference ? flatProps(reference).map((prop) => prop.name) : []),
      ...Object.keys(initial),
    ];
    const hasOwnChildren = site.texts && !('children' in site.texts);
    return {
      initial,
      values,
      sources: [...typesSources(reference, slots), initial, name],
      info: () => ({
        ...typesInfo(reference, slots),
        hasComponent: true,
        subcomponents: {},
        initial,
        authored: NOT_AUTHORED,
        canSave: false,
        expressions: site.expressions,
      }),
      status: {
        bindings: {},
        hidden: isSole ? known.filter((prop) => !written.includes(prop)) : hasOwnChildren ? ['children'] : [],
        supplied: latest ? [] : site.spread ? 'unknown' : Object.keys(site.expressions),
        notes: {},
        overridden: unsavedEdits(base, this.#elements.edits).map(({ path }) => path.join('.')),
        heardAs: this.#heardAs(values, edits),
      },
    };
  }

  #heardAs(values: Fields, { listened, props }: TargetEdits): Record<string, string> {
    const { calls } = this.#elements;
    const names = Object.entries(values).flatMap(([prop, value]) =>
      placesIn(prop, value).map(({ path, value: callback }) => {
        const isWrapped = listened.includes(prop) || Object.hasOwn(props, prop);
        const name = calls.nameOf(this.entry.name, path, callback);
        return [path.join('.'), name || (isWrapped ? [this.entry.name, ...path].join('.') : '')];
      }),
    );
    return Object.fromEntries(names);
  }
}
