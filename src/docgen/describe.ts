import path from 'node:path';
import { docgenRows } from '../arg-types/rows.ts';
import { apiDescription } from '../export/api-description.ts';
import { toPosix } from '../extract/project/paths.ts';
import { readText } from '../extract/project/text.ts';
import { frameworkNamed } from '../frameworks/index.ts';
import type { Pass } from '../plugin/pass.ts';
import { gapOf } from '../reference/closed.ts';
import { getMeta, textMeta } from '../reference/meta.ts';
import type { Reference } from '../reference/types.ts';
import { shownSubjects } from '../syntax/shown.ts';
import { Source } from '../syntax/source.ts';
import { subjectsOf, type Subject } from '../syntax/subjects.ts';
import type { ComponentDocgen, Docgen, Subcomponent } from './messages.ts';

/** The docgen of a story file's components, and the files that it was read from. */
export async function describeStories(
  pass: Pass,
  importPath: string,
): Promise<{ docgen?: Docgen; files: string[] }> {
  const file = toPosix(path.resolve(importPath));
  const stories = new Source(readText(file), file);
  const { component, tag, subcomponents, hasMore, isListed } = subjectsOf(stories);
  const files: string[] = [];

  async function referenceOf(subject: Subject | undefined): Promise<Reference | undefined> {
    if (!subject) return undefined;
    const { expression, source } = subject;
    const declaring = source && pass.fileOf((await pass.resolve(source.specifier, file)) ?? '');
    if (!source || !declaring) {
      files.push(file);
      const named = pass.fileOf(file) ? (await pass.read(file)).components : [];
      return named.find(({ local }) => local === expression)?.reference;
    }
    const found = await pass.extractor.exportedAt(declaring, source.path);
    files.push(...found.files);
    // So that their warnings are said, and their changes noticed.
    await Promise.all(found.files.map((one) => pass.read(one)));
    return found.reference;
  }

  async function elementOf(name: string): Promise<Reference | undefined> {
    const declaring = (await pass.fileRegistering(name, file)) ?? file;
    files.push(declaring);
    const { components } = await pass.read(declaring);
    return components.find(({ reference }) => getMeta(reference.context, 'tag') === name)?.reference;
  }

  const written = isListed || pass.extractor.settings.elements === false ? [] : shownSubjects(stories);
  for (const subject of written) {
    const isOwn = subject.source && pass.fileOf((await pass.resolve(subject.source.specifier, file)) ?? '');
    if (isOwn && subject.expression !== component?.expression && (await referenceOf(subject)))
      subcomponents.set(subject.expression, subject);
  }

  const [reference, ...others] = await Promise.all([
    tag ? elementOf(tag) : referenceOf(component),
    ...[...subcomponents.values()].map(referenceOf),
  ]);
  if (!reference) return { files };
  const parts = [...subcomponents].flatMap(([name, subject], index): [string, Subcomponent][] => {
    const part = others[index];
    return part ? [[name, subcomponentOf(name, part, subject)]] : [];
  });
  const { hasMoreRows } = frameworkNamed(textMeta(reference.context, 'framework')) ?? {};
  const isWhole =
    !hasMore &&
    !hasMoreRows &&
    [reference, ...others].every((one) => one && !gapOf(one.definitions[0] ?? {}));
  const { description } = reference;
  return {
    docgen: { ...described(reference), description, subcomponents: Object.fromEntries(parts), isWhole },
    files,
  };
}

function described(reference: Reference): ComponentDocgen {
  return { argTypes: docgenRows(reference, true), apiDescription: apiDescription(reference) };
}

function subcomponentOf(name: string, reference: Reference, { source }: Partial<Subject> = {}): Subcomponent {
  const { description, context } = reference;
  const deprecated = textMeta(context, 'deprecated');
  return {
    ...described(reference),
    name,
    description,
    path: `./${context.fileName}`,
    import: source && `import ${source.clause} from ${JSON.stringify(source.specifier)};`,
    jsDocTags: deprecated ? { deprecated: [deprecated === 'true' ? '' : deprecated] } : {},
  };
}
