import type {
  ElementFile,
  ElementHooks,
  ElementPlace,
  Made,
  Site,
  SiteTable,
} from '../../channel/elements.ts';
import type { TargetId } from '../../edits/target.ts';
import { ownValue, type Fields } from '../../reference/values.ts';
import type { LoggedCall } from '../calls/call-log.ts';
import { kept, type ElementEdits } from '../edits/kept.ts';
import { Override } from '../edits/override.ts';
import type { Moment } from '../renders.ts';
import { remount, updateArgs } from '../storybook/internals.ts';
import { NO_REFERENCE } from '../storybook/story.ts';
import { isSameArgs } from '../../values/args.ts';
import { asData, fromData } from '../../values/editable-data.ts';
import { EditedElements, type Alteration } from './edited-elements.ts';
import { ElementCalls } from './element-calls.ts';
import { ElementTarget } from './element-target.ts';
import type { ElementsHost } from './host.ts';
import { isMounted } from './mounted.ts';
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
  readonly #alterations = new Map<number, { sources: unknown[]; alter: Alteration }>();
  #listed?: Listing;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(session: ElementsHost, file: ElementFile, story: string) {
    this.#session = session;
    this.file = file;
    this.#story = story;
    this.#table = JSON.parse(file.json) as SiteTable;
    this.types = new TagTypes(file, this.#table.file, () => session.onChange?.());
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

  editsOf(id: TargetId): ElementEdits | undefined {
    return kept.get(this.#session.story.context.id)?.elements.get(id);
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
      this.#timer = setTimeout(() => ((this.#timer = undefined), this.#session.onChange?.()), PAUSE_MS);
    return this.#edited.made(site, element);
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

  /** Takes up the kept edits, for the next render. */
  follow(): void {
    const edited = [...(kept.get(this.#session.story.context.id)?.elements.keys() ?? [])];
    for (const target of [...edited.flatMap((id) => this.target(id) ?? []), ...this.#targets.values()]) {
      const {
        listed: { site },
        overrides,
        listened,
      } = target;
      const [names, sources] = [
        new Set([...Object.keys(overrides), ...listened]),
        [overrides, listened.size],
      ];
      if (names.size === 0) this.#alterations.delete(site);
      else if (!this.#alterations.get(site)?.sources.every((source, at) => source === sources[at]))
        this.#alterations.set(site, { sources, alter: (given) => this.#altered(target, names, given) });
    }
    this.#edited.forget();
  }

  /** Renders the kept edits as an edit of the args is rendered. A memoised element is made again only by a new mount. */
  render(): void {
    const { story, renders } = this.#session;
    this.follow();
    renders.afterNext = () =>
      setTimeout(() => {
        if (
          !renders.afterNext &&
          this.file.hooks === this &&
          isMounted(story.context.canvasElement, this.#edited.isStale)
        )
          remount(story.context);
      }, PAUSE_MS);
    updateArgs(story.context, {});
  }

  #altered(target: ElementTarget, names: Set<string>, given: Fields): Fields {
    const values = [...names].map((name) => {
      const [own, override] = [
        ownValue(given, name),
        ownValue(target.overrides, name) as Override | undefined,
      ];
      const value = override ? fromData(override.over(asData(own)).value) : own;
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
