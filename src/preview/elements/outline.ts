import type { ElementFile, Group, Site, SiteTable } from '../../channel/elements.ts';
import { isData, type Fields } from '../../values/data.ts';
import { isJsxElement } from './jsx-element.ts';

/** A component's element that a story shows. */
export interface OutlineEntry extends Group {
  site: number;
}

type NestedSite = [path: string[], site: number, isWhole: boolean];

/** By file, since a value of a changed file has no site in the former one. */
const sitesByFile = new WeakMap<ElementFile, WeakMap<object, NestedSite[]>>();

/** The outermost sites in a value. One is `isWhole` if it is the value at its path, and not inside a host element there. */
function sitesIn(file: ElementFile, value: unknown): NestedSite[] {
  if (typeof value !== 'object' || value === null) return [];
  const known = sitesByFile.get(file) ?? new WeakMap<object, NestedSite[]>();
  sitesByFile.set(file, known);
  if (!known.has(value)) {
    // Noted first, so that a value which contains itself is not entered again.
    known.set(value, []);
    const site = isJsxElement(value) ? file.sites.get(value.props) : undefined;
    const inside = (): NestedSite[] =>
      isJsxElement(value)
        ? sitesIn(file, value.props).map(([, inner]) => [[], inner, false])
        : Object.entries(isData(value) ? value : {}).flatMap(([key, field]) =>
            sitesIn(file, field).map(([path, ...rest]): NestedSite => [[key, ...path], ...rest]),
          );
    known.set(value, site === undefined ? inside() : [[[], site, true]]);
  }
  return known.get(value) as NestedSite[];
}

/** What a story renders, then what its args hold, each in the order in which it is written. */
export function outlineOf(
  file: ElementFile,
  { sites, stories }: SiteTable,
  story: string,
  args: Fields,
): OutlineEntry[] {
  const hasElementsInArgs = sites.some(({ inside }) => inside);
  const inArgs = (hasElementsInArgs ? sitesIn(file, args) : []).flatMap(([path, site, isWhole]) => {
    const arg = path.join('.');
    const inner = (sites[site]?.inside ?? []).map(([at, depth]) => ({
      site: at,
      depth: depth - Number(isWhole),
      arg,
    }));
    return [{ site, depth: 0, arg, ...(isWhole && { name: arg }) }, ...inner];
  });
  const seen = new Set(inArgs.map(({ site }) => site));
  const rendered = (stories[story] ?? []).flatMap(([site, depth, takesArgs]) =>
    seen.has(site) ? [] : (seen.add(site), { site, depth, takesArgs }),
  );
  const counts = new Map<string, number>();
  const nextName = (tag: string): string => {
    const count = (counts.get(tag) ?? 0) + 1;
    counts.set(tag, count);
    return count > 1 ? `${tag}#${count}` : tag;
  };
  const uses: (Pick<OutlineEntry, 'site' | 'depth'> & Partial<OutlineEntry>)[] = [...rendered, ...inArgs];
  const takers = uses.filter(({ takesArgs }) => takesArgs).length;
  return uses.map((use) => {
    const { tag, label, marks, literals, expressions } = sites[use.site] as Site;
    // What an expression gives the element that takes the args is most often made of them.
    const written = Object.keys({ ...literals, ...(!use.takesArgs && expressions) });
    return {
      ...use,
      id: marks[0],
      name: use.name ?? nextName(tag),
      tag,
      label,
      written,
      isSole: use.takesArgs && takers === 1,
    };
  });
}
