import type { Node } from '@babel/types';
import type { SaveRequest } from '../channel/save.ts';
import { containersOf } from '../edits/edit.ts';
import type { TargetId } from '../edits/target.ts';
import { sitesOf, type Sites } from '../syntax/sites.ts';
import { descendants, SaveError, Source, startOf } from '../syntax/source.ts';
import { storySyntax } from '../syntax/story.ts';
import { Printer } from '../values/code.ts';
import { writeParameters } from './annotations.ts';
import { withCallsKept } from './calls.ts';
import { copyStory, withCalledArgsShared, withIncluded, type NewStory } from './copy-story.ts';
import { writeElement } from './element-props.ts';
import { EnumNames } from './enums.ts';
import { withNamedMeta, writeArgs } from './story-args.ts';
import { writeData } from './story-data.ts';
import type { Survey } from './survey.ts';

/** The source with all that a request has written to a story, or with `copy` to a new story. */
export function writeTargets(
  given: Source,
  { story, copy }: { story: string; copy?: NewStory },
  { targets, parameters = {} }: SaveRequest,
  { references, importedFiles }: Survey,
): Source {
  const printer = new Printer({ quote: given.quote, opaque: () => '() => {}' });
  const enums = new EnumNames(given, printer, importedFiles);
  const [copied, name] = copy ? [copyStory(given, story, copy, printer), copy.name] : [given, story];
  let sites: Sites | undefined;
  const startOfElement = (id: TargetId, shown: string): number => {
    const element = (sites ??= sitesOf(given)).elements[
      sites.sites.findIndex(({ marks }) => marks[0] === id)
    ];
    if (!element) throw new SaveError(`${shown} has changed in the file since the story was loaded.`);
    if (!copy) return startOf(element);
    const twin = elementsIn(copied, name)[elementsIn(given, story).indexOf(element)];
    if (!twin)
      throw new SaveError(
        `${shown} is written outside ${story}, so a copy of that story cannot have its own.`,
      );
    return startOf(twin);
  };
  const edited = targets.flatMap(({ target, edits, initial }, at) =>
    edits.length > 0
      ? { target, writing: { edits, initial, reference: references[at], printer, enums } }
      : [],
  );
  // From the end of the file, so that each element is where it was. The args may move elements, and go last.
  let source = edited
    .flatMap(({ target, writing }) =>
      target.kind === 'element' ? { start: startOfElement(target.id, target.name), writing } : [],
    )
    .toSorted((left, right) => right.start - left.start)
    .reduce((now, { start, writing }) => writeElement(now, start, writing), copied);
  if (copy) source = withIncluded(withCalledArgsShared(source, story, name, printer), copy, printer);
  const args = edited.flatMap(({ target, writing }) =>
    target.kind === 'args' ? { ...target, writing } : [],
  );
  const builtOn = args.flatMap(({ sources, writing }) =>
    writing.edits.flatMap(
      (edit) => containersOf(edit)[0]?.filter((arg) => sources[arg]?.[0] === 'meta') ?? [],
    ),
  );
  source = withNamedMeta(source, builtOn);
  const { object, statement } = storySyntax(source, name);
  const writeOne = (now: Source, { target, writing }: (typeof edited)[number]): Source =>
    target.kind === 'element'
      ? now
      : (target.kind === 'args' ? writeArgs : writeData)(now, name, target.sources, writing);
  const write = (before: Source): Source =>
    writeParameters(edited.reduce(writeOne, before), name, parameters, printer);
  const prefix = name.charAt(0).toLowerCase() + name.slice(1);
  return enums.withImports(
    object
      ? withCallsKept(source, object, write, { at: startWithComments(source, statement), prefix })
      : write(source),
  );
}

/** Where a statement begins, with the comments just above it, which are its story's description. */
function startWithComments({ text, comments }: Source, statement: Node): number {
  return comments.reduceRight((start, { start: from = 0, end = 0 }) => {
    const isAbove = end <= start && /^[ \t]*\r?\n?[ \t]*$/.test(text.slice(end, start));
    return isAbove && /(?:^|\n)[ \t]*$/.test(text.slice(0, from)) ? from : start;
  }, startOf(statement));
}

const elementsIn = (source: Source, story: string): Node[] =>
  descendants(storySyntax(source, story).declarator).filter(({ type }) => type === 'JSXElement');
