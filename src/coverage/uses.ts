import path from 'node:path';
import type { Extractor } from '../extract/extractor.ts';
import { projectPath } from '../extract/project/paths.ts';
import { pathsConfigOf, resolveImport, type PathsConfig } from '../extract/project/resolve-import.ts';
import { readText } from '../extract/project/text.ts';
import type { Warning } from '../extract/project/warnings.ts';
import { ownVaryingPaths } from '../generate/varying.ts';
import { textMeta } from '../reference/meta.ts';
import type { Reference } from '../reference/types.ts';
import { possibleSpecifiers } from '../syntax/imports.ts';
import { Modules } from './modules.ts';
import { storiesIn, type Element, type StaticStory } from './stories.ts';
import { objectOf, spread, UNKNOWN, type ObjectValue, type Value } from './values.ts';

/** One time that a story shows a component. */
export interface Use {
  reference: Reference;
  /** Absent where a docs page only lists it. */
  props?: ObjectValue;
  /** The dotted paths that a lasting grid varies. */
  varied: string[];
}

const ANYTHING = objectOf([], true);

/** What some story files show of the project's components. `all` is where a custom element's tag is looked up. */
export async function usesIn(
  extractor: Extractor,
  files: string[],
  all: Reference[],
): Promise<{ uses: Use[]; warnings: Warning[] }> {
  const { settings } = extractor;
  const uses = [] as Use[];
  const warnings = [] as Warning[];
  const configs = new Map<string, PathsConfig>();
  const known = new Map<string, ReturnType<Extractor['exportedAt']>>();
  const referenceOf = async (value: Value): Promise<Reference | undefined> => {
    if (value.kind === 'literal')
      return all.find(({ context }) => value.value !== undefined && textMeta(context, 'tag') === value.value);
    if (value.kind !== 'import') return undefined;
    const key = `${value.file}#${value.path.join('.')}`;
    if (!known.has(key)) known.set(key, extractor.exportedAt(value.file, value.path));
    return (await known.get(key))?.reference;
  };

  let config: PathsConfig;
  const resolve = (specifier: string, importer: string): string | undefined =>
    resolveImport(specifier, path.dirname(importer), config, settings);
  const elements: Element[] = [];
  const modules = new Modules(resolve, (tag, component, props) => elements.push({ tag, component, props }));
  for (const file of files) {
    config = await pathsConfigOf(file, settings, configs);
    const stories = storiesIn(modules, file, elements);
    for (const story of stories ?? []) uses.push(...(await usesOfStory(story, referenceOf)));
    if (stories) continue;
    warnings.push({
      file: projectPath(settings.root, file),
      message: 'Its stories cannot be read, so what they show is unknown.',
    });
    const imported = possibleSpecifiers(readText(file)).flatMap(
      (specifier) => resolve(specifier, file) ?? [],
    );
    for (const reference of (await extractor.export(imported)).document.references)
      uses.push({ reference, props: ANYTHING, varied: [] });
  }
  return { uses, warnings };
}

async function usesOfStory(
  { component, subcomponents, args, render, elements, variants }: StaticStory,
  referenceOf: (value: Value) => Promise<Reference | undefined>,
): Promise<Use[]> {
  const subject = await referenceOf(component);
  const found = await Promise.all(elements.map((element) => referenceOf(element.component)));
  const paths = Array.isArray(variants) ? variants : [];
  const uses = elements.flatMap(({ tag, props }, index): Use[] => {
    const reference = found[index];
    const own = paths.flatMap((one) =>
      one
        .replace(/#\d+/, '')
        .split(`${tag}.`)
        .slice(1, one.startsWith(tag) ? 2 : 0),
    );
    return reference ? [{ reference, props, varied: own }] : [];
  });
  const listed = (await Promise.all(subcomponents.map(referenceOf))).flatMap((reference) =>
    reference ? { reference, varied: [] } : [],
  );
  if (!subject) return [...uses, ...listed];
  const varied = variants === 'auto' ? ownVaryingPaths(subject) : paths;
  const written = uses.filter(({ reference }) => reference.canonical === subject.canonical);
  uses.push(...listed);
  if (variants === 'unknown') uses.push({ reference: subject, props: ANYTHING, varied: [] });
  if (render !== 'none' && written.length > 0) {
    if (render === 'with args') written[0]?.varied.push(...varied);
    return uses;
  }
  // A template or another file's helper shows the component, and may give it any prop.
  const props = { none: args, 'with args': spread(UNKNOWN, args), 'without args': ANYTHING }[render];
  return [...uses, { reference: subject, props, varied }];
}
