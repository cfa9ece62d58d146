import type { ElementFile, ElementHooks, Made, Site, SiteTable } from '../../channel/elements.ts';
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
import { isMade, withFields } from './jsx-element.ts';
import { outlineOf, type Listed } from './outline.ts';
import { TagTypes } from './tag-types.ts';

/** The panel hears of what a story's own state gives its elements at most this often. */
const PAUSE_MS = 50;

interface Listing {
  args: Fields;
  outline: Listed[];
  bySite: Map<number, Listed>;
  byId: Map<TargetId, Listed>;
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
  #listed?: Listing;
  #tried?: Edits;
  /** Until an edit is rendered, what each site's element was before. */
  #former?: (Made | undefined)[];
  #found?: { targets: Edits['targets']; listing: Listing; keys: Map<ElementTarget, TargetId> };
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

  get outline(): Listed[] {
    return this.#list().outline;
  }

  /** Nothing for an element that the story does not show. */
  target(id: TargetId): ElementTarget | undefined {
    const listed = this.#list().byId.get(id);
    if (!listed) return undefined;
    const target =
      this.#targets.get(id) ?? new ElementTarget(this, listed, this.#table.sites[listed.site] as Site);
    this.#targets.set(id, Object.assign(target, { listed }));
    return target;
  }

  siteOf({ props }: Made): Site | undefined {
    return this.#table.sites[this.file.sites.get(props) ?? -1];
  }

  targetOf(element: Made): ElementTarget | undefined {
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
    const [{ targets }, listing] = [this.edits, this.#list()];
    if (this.#found?.targets !== targets || this.#found.listing !== listing) {
      const found = Object.entries(targets).flatMap(([key, { place }]) => {
        const target = place && this.find(place);
        return target ? [[target, key] as const] : [];
      });
      // Two elements that have become one cannot both be meant.
      const alone = found.filter(
        ([target, key]) =>
          key === target.id || found.every(([other, its]) => its === key || other !== target),
      );
      this.#found = { targets, listing, keys: new Map(alone) };
    }
    return this.#found.keys;
  }

  keyOf(id: TargetId): TargetId {
    return this.edited.get(this.target(id) as ElementTarget) ?? id;
  }

  placeOf({ listed, site }: ElementTarget): ElementPlace {
    return {
      name: listed.name,
      marks: site.marks.map((mark, level) => (this.#withMark(mark, level).length === 1 ? mark : '')),
    };
  }

  /** The element that is now at a place, by the strictest mark that only one has. */
  find({ marks }: ElementPlace): ElementTarget | undefined {
    const [only, ...more] =
      marks.map((mark, level) => this.#withMark(mark, level)).find((ids) => ids.length > 0) ?? [];
    return only !== undefined && more.length === 0 ? this.target(only) : undefined;
  }

  made(site: number, element: Made): Made {
    const listed = this.#listed?.bySite.get(site);
    if (listed && !listed.takesArgs) this.calls.followSpies(listed.name, element);
    if (listed && this.#targets.has(listed.id) && !this.#timer)
      this.#timer = setTimeout(() => ((this.#timer = undefined), this.#session.changed.emit()), PAUSE_MS);
    // A component that `render` declares is another each time, and would lose its state.
    const type = this.#former?.[site]?.type;
    const isRedeclared =
      typeof type === 'function' &&
      type !== element.type &&
      !Object.hasOwn(this.file.tags, listed?.tag ?? '') &&
      String(type) === String(element.type);
    if (isRedeclared) this.file.latest[site] = withFields(element, { type });
    return this.#edited.made(site, isRedeclared ? (this.file.latest[site] as Made) : element);
  }

  held(value: unknown): unknown {
    return this.#alterations.size > 0 ? this.#edited.held(value) : value;
  }

  log(site: number, path: string, call: Omit<LoggedCall, 'path'>, moment: Moment): void {
    const listed = this.#list().bySite.get(site);
    // The element that takes the args passes its calls on to them.
    if (listed && !listed.takesArgs)
      this.#session.calls.log.add({ ...call, path: `${listed.name}.${path}` }, moment, true);
  }

  /** Takes up the story's edits for the next render, or those of a try. */
  follow(tried?: Edits): void {
    this.#tried = tried;
    for (const target of [...this.edited.keys(), ...this.#targets.values()]) {
      const [{ site }, { edits }] = [target.listed, target];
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
    framework.forgetMemoised?.(canvas, (value) => isMade(value) && this.file.sites.has(value.props));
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
      const [own, prop] = [ownValue(given, name), ownValue(props, name) as PropEdits | undefined];
      const outcome = prop && outcomeOf(name, prop, asData(own));
      if (prop && outcome?.lost.length) target.partial.add(prop);
      const value = outcome ? fromData(outcome.value) : own;
      return [name, this.calls.wrapped(target.listed.site, name, value, target.reference ?? NO_REFERENCE)];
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
    if (this.#listed && isSameArgs(this.#listed.args, args)) return this.#listed;
    const outline = outlineOf(this.file, this.#table, this.#story, args);
    for (const { name, site, takesArgs } of outline) {
      const element = this.file.latest[site];
      if (element && !takesArgs) this.calls.followSpies(name, element);
    }
    const firstLast = outline.toReversed();
    const [bySite, byId] = [
      new Map(firstLast.map((one) => [one.site, one])),
      new Map(firstLast.map((one) => [one.id, one])),
    ];
    return (this.#listed = { args, outline, bySite, byId });
  }
}
