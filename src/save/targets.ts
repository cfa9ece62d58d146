import type { Node } from '@babel/types';
import type { TargetId } from '../edits/target.ts';
import type { SaveRequest } from '../channel/save.ts';
import { Printer } from '../reference/code.ts';
import { sitesOf, type Sites } from '../syntax/sites.ts';
import { descendants, Refusal, Source, startOf } from '../syntax/source.ts';
import { storySyntax } from '../syntax/story.ts';
import { copyStory } from './copy-story.ts';
import { writeElement } from './element-props.ts';
import { EnumNames } from './enums.ts';
import { writeArgs } from './story-args.ts';
import type { Survey } from './survey.ts';

/** The source with the edits of all targets written to a story, or with `copy` to a new story of that name. */
export function writeTargets(
  given: Source,
  { story, copy }: { story: string; copy?: string },
  { targets }: SaveRequest,
  { references, importedFiles }: Survey,
): Source {
  const printer = new Printer({ quote: given.quote, opaque: () => '() => {}' });
  const enums = new EnumNames(given, printer, importedFiles);
  const copied = copy ? copyStory(given, story, copy) : given;
  let sites: Sites | undefined;
  const startOfElement = (id: TargetId, name: string): number => {
    const element = (sites ??= sitesOf(given)).elements[
      sites.sites.findIndex(({ marks }) => marks[0] === id)
    ];
    if (!element) throw new Refusal(`${name} has changed in the file since the story was loaded.`);
    if (!copy) return startOf(element);
    const twin = elementsIn(copied, copy)[elementsIn(given, story).indexOf(element)];
    if (!twin)
      throw new Refusal(`${name} is written outside ${story}, so a copy of that story cannot have its own.`);
    return startOf(twin);
  };
  const writes = targets.flatMap(({ target, edits, initial }, at) => {
    const writing = { edits, initial, reference: references[at], printer, enums };
    if (edits.length === 0) return [];
    if (target.kind === 'args')
      return {
        start: -1,
        write: (source: Source) => writeArgs(source, copy ?? story, target.sources, writing),
      };
    const start = startOfElement(target.id, target.name);
    return { start, write: (source: Source) => writeElement(source, start, writing) };
  });
  // From the end of the file, so that each element is where it was. The args may move elements, and go last.
  const ordered = writes.toSorted((left, right) => right.start - left.start);
  return enums.withImports(ordered.reduce((source, { write }) => write(source), copied));
}

const elementsIn = (source: Source, story: string): Node[] =>
  descendants(storySyntax(source, story).declarator).filter(({ type }) => type === 'JSXElement');
