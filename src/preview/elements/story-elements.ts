import type { ElementFile, ElementHooks, JsxElement, Site, SiteTable } from '../../channel/elements.ts';
import { outcomeOf } from '../../edits/apply.ts';
import { UNEDITED, type Edits, type PropEdits, type TargetEdits } from '../../edits/edits.ts';
import type { ElementPlace, TargetId } from '../../edits/target.ts';
import { NO_REFERENCE } from '../../reference/attached.ts';
import { isSameArgs } from '../../values/args.ts';
import { ownValue, type Fields } from '../../values/data.ts';
import { asData, fromData } from '../../values/editable-data.ts';
import type { LoggedCall } from '../calls/call-log.ts';
import { remount, updateArgs } from '../storybook/internals.ts';
import type { Moment } from '../values/renders.ts';
import { editsOf } from '../writes/story-edits.ts';
import { EditedElements, type Alteration } from './edited-elements.ts';
import { ElementCalls } from './element-calls.ts';
import { ElementTarget } from './element-target.ts';
import type { ElementsHost } from './host.ts';
import { isJsxElement, withFields } from './jsx-element.ts';
import { outlineOf, type OutlineEntry } from './outline.ts';
import { TagTypes } from './tag-types.ts';

/** The panel hears of what a story's own state gives its elements at most this often. */
const PAUSE_MS = 50;

interface Listing {
  args: Fields;
  outline: OutlineEntry[];
  bySite: Map<number, OutlineEntry>;
  byId: Map<TargetId, OutlineEntry>;
}

/** The components that one story writes: their outline, their rows, and how their edits reach the page. */
export class StoryElements implements ElementHooks {
  readonly file: ElementFile;
  readonly types: TagTypes;
  readonly calls: ElementCalls;
  readonly #session: ElementsHost;
  readonly #table: SiteTable;
  readonly #story: string;
  readonly #edited: EditedElements;
  readonly #targets = new Map<TargetId, ElementTarget>();
  readonly #alterations = new Map<number, { edits: TargetEdits; alter: Alteration }>();
  #listing?: Listing;
  #tried?: Edits;
  /** Until an edit is rendered, what each site's element was before. */
  #former?: (JsxElement | undefined)[];
  #editedCache?: { targets: Edits['targets']; listing: Listing; keys: Map<ElementTarget, TargetId> };
  #timer?: ReturnType<typeof setTimeout>;

  constructor(session: ElementsHost, file: ElementFile, story: string) {
    this.#session = session;
    this.file = file;
    this.#story = story;
    this.#table = JSON.parse(file.json) as SiteTable;
    this.types = new TagTypes(file, this.#table.file, session.changed.emit);
    this.calls = new ElementCalls(session, file);
    this.#edited = new EditedElements(file, this.#table.sites, (site) => this.#alterationOf(site));
  }

  get outline(): OutlineEntry[] {
    return this.#list().outline;
  }

  /** Nothing for an element that the story does not show. */
  target(id: TargetId): ElementTarget | undefined {
    const entry = this.#list().byId.get(id);
    if (!entry) return undefined;
    const target =
      this.#targets.get(id) ?? new ElementTarget(this, entry, this.#table.sites[entry.site] as Site);
    this.#targets.set(id, Object.assign(target, { entry }));
    return target;
  }

  siteOf({ props }: JsxElement): Site | undefined {
    return this.#table.sites[this.file.sites.get(props) ?? -1];
  }

  targetOf(element: JsxElement): ElementTarget | undefined {
    const site = this.siteOf(element);
    return site && this.target(site.marks[0]);
  }

  isHelper(tag: string): boolean {
    return this.#table.sites.some((site) => site.tag === tag && site.isHelper);
  }

  get edits(): Edits {
    return this.#tried ?? editsOf(this.#session.story.context.id);
  }

  /** The elements that have edits, each with its key in those. */
  get edited(): Map<ElementTarget, TargetId> {
    const { targets } = this.edits;
    const listing = this.#list();
    if (this.#editedCache?.targets !== targets || this.#editedCache.listing !== listing) {
      const found = Object.entries(targets).flatMap(([key, { place }]) => {
        const target = place && this.find(place);
        return target ? [[target, key] as const] : [];
      });
      // Two elements that have become one cannot both be meant.
      const alone = found.filter(
        ([target, key]) =>
          key === target.id || found.every(([other, its]) => its === key || other !== target),
      );
      this.#editedCache = { targets, listing, keys: new Map(alone) };
    }
    return this.#editedCache.keys;
  }

  keyOf(id: TargetId): TargetId {
    return this.edited.get(this.target(id) as ElementTarget) ?? id;
  }

  placeOf({ entry, site }: ElementTarget): ElementPlace {
    return {
      name: entry.name,
      marks: site.marks.map((mark, level) => (this.#withMark(mark, level).length === 1 ? mark : '')),
    };
  }

  /** The element that is now at a place, by the strictest mark that only one has. */
  find({ marks }: ElementPlace): ElementTarget | undefined {
    const [only, ...more] =
      marks.map((mark, level) => this.#withMark(mark, level)).find((ids) => ids.length > 0) ?? [];
    return only !== undefined && more.length === 0 ? this.target(only) : undefined;
  }

  onCreate(site: number, element: JsxElement): JsxElement {
    const entry = this.#listing?.bySite.get(site);
    if (entry && !entry.takesArgs) this.calls.followSpies(entry.name, element);
    if (entry && this.#targets.has(entry.id) && !this.#timer)
      this.#timer = setTimeout(() => ((this.#timer = undefined), this.#session.changed.emit()), PAUSE_MS);
    // A component that `render` declares is another each time, and would lose its state.
    const type = this.#former?.[site]?.type;
    const isRedeclared =
      typeof type === 'function' &&
      type !== element.type &&
      !Object.hasOwn(this.file.tags, entry?.tag ?? '') &&
      String(type) === String(element.type);
    if (isRedeclared) this.file.latest[site] = withFields(element, { type });
    return this.#edited.onCreate(site, isRedeclared ? (this.file.latest[site] as JsxElement) : element);
  }

  withEdits(value: unknown): unknown {
    return this.#alterations.size > 0 ? this.#edited.withEdits(value) : value;
  }

  log(site: number, path: string, call: Omit<LoggedCall, 'path'>, moment: Moment): void {
    const entry = this.#list().bySite.get(site);
    // The element that takes the args passes its calls on to them.
    if (entry && !entry.takesArgs)
      this.#session.calls.log.add({ ...call, path: `${entry.name}.${path}` }, moment, true);
  }

  /** Takes up the story's edits for the next render, or those of a try. */
  follow(tried?: Edits): void {
    this.#tried = tried;
    for (const target of [...this.edited.keys(), ...this.#targets.values()]) {
      const { site } = target.entry;
      const { edits } = target;
      if (edits === UNEDITED) this.#alterations.delete(site);
      else if (this.#alterations.get(site)?.edits !== edits)
        this.#alterations.set(site, { edits, alter: (given) => this.#altered(target, edits, given) });
    }
    this.#edited.forget();
  }

  /** Renders the edits as an edit of the args is rendered. A memoised element is made again only by a new mount. */
  render(keepsTypes: boolean): void {
    const { story, renders, framework } = this.#session;
    const canvas = story.context.canvasElement;
    this.follow();
    this.#former = keepsTypes ? [...this.file.latest] : undefined;
    framework.forgetMemoised?.(canvas, (value) => isJsxElement(value) && this.file.sites.has(value.props));
    renders.afterNext = () => {
      this.#former = undefined;
      setTimeout(() => {
        if (
          !renders.afterNext &&
          this.file.hooks === this &&
          framework.mountedIn?.(canvas)?.some(({ props }) => this.#edited.isStale(props))
        )
          remount(story.context);
      }, PAUSE_MS);
    };
    updateArgs(story.context, {});
  }

  #altered(target: ElementTarget, { props, listened }: TargetEdits, given: Fields): Fields {
    const values = [...Object.keys(props), ...listened].map((name) => {
      const own = ownValue(given, name);
      const prop = ownValue(props, name) as PropEdits | undefined;
      const outcome = prop && outcomeOf(name, prop, asData(own));
      if (prop && outcome?.lost.length) target.partial.add(prop);
      const value = outcome ? fromData(outcome.value) : own;
      return [name, this.calls.wrapped(target.entry.site, name, value, target.reference ?? NO_REFERENCE)];
    });
    return Object.fromEntries(values);
  }

  #alterationOf(site: number): Alteration | undefined {
    return this.#alterations.get(site)?.alter;
  }

  #withMark(mark: string, level: number): TargetId[] {
    const having = this.outline.filter(({ site }) => this.#table.sites[site]?.marks[level] === mark);
    return [...new Set(having.map(({ id }) => id))];
  }

  #list(): Listing {
    const args = this.#session.values.raw;
    if (this.#listing && isSameArgs(this.#listing.args, args)) return this.#listing;
    const outline = outlineOf(this.file, this.#table, this.#story, args);
    for (const { name, site, takesArgs } of outline) {
      const element = this.file.latest[site];
      if (element && !takesArgs) this.calls.followSpies(name, element);
    }
    const firstLast = outline.toReversed();
    const bySite = new Map(firstLast.map((one) => [one.site, one]));
    const byId = new Map(firstLast.map((one) => [one.id, one]));
    return (this.#listing = { args, outline, bySite, byId });
  }
}
