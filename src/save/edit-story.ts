import type { ObjectExpression } from '@babel/types';
import { withValues } from '../channel/edit.ts';
import type { ArgSource, SaveRequest } from '../channel/save.ts';
import { Origin } from '../channel/wire.ts';
import { enumSourceOf } from '../extract/draft/enums.ts';
import { Code, Printer } from '../reference/code.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { isContainer, mapContainer, ownValue } from '../reference/values.ts';
import { bare, endOf, keyOf, memberValue, Refusal, startOf, type Source } from '../syntax/source.ts';
import { storySyntax, withAnnotations } from '../syntax/story.ts';
import { EnumNames, type ImportedFiles } from './enums.ts';
import { appended } from './lists.ts';
import { checkUnchanged, withWholeValues } from './plan.ts';
import { Reach } from './reach.ts';
import { ValueTypes } from './value-types.ts';
import { EditWriter } from './write-edit.ts';

/** What the project knows of a story file. */
export interface Surroundings {
  /** Of its component, read just now. */
  reference?: ReferenceLike;
  importedFiles?: ImportedFiles;
}

/** The source with a story's args edited. Only what lies on an edit's path is written. */
export function editStory(
  given: Source,
  name: string,
  { edits, initial, sources }: Pick<SaveRequest, 'edits' | 'initial' | 'sources'>,
  { reference, importedFiles = new Map() }: Surroundings,
): Source {
  if (edits.length === 0) return given;
  const original = withArgs(withAnnotations(given, name), name);
  const printer = new Printer({ quote: original.quote, opaque: () => '() => {}' });
  const reachIn = (source: Source): Reach =>
    new Reach(source, printer, name, (arg) => (ownValue(sources, arg) as ArgSource[] | undefined) ?? []);
  const types = new ValueTypes(reference, initial, edits);
  const enums = new EnumNames(original, printer, importedFiles);

  const asCode = (value: unknown, node: Property | undefined): unknown => {
    if (value instanceof Origin) return new Code(reachIn(original).valueAt(value.path, types));
    if (isContainer(value))
      return mapContainer(value, (field, key) => asCode(field, types.childOf(node, value, key)));
    const [member] = types.membersOf(node, value);
    const declared = member && enumSourceOf(member);
    return declared ? enums.member(declared, member.name, value) : value;
  };
  checkUnchanged(reachIn(original), initial, edits);
  const edited = withWholeValues(reachIn(original), types, initial, edits)
    .map((edit) => withValues(edit, (value, path) => asCode(value, types.nodeAt(path))))
    .reduce(
      (source, edit) =>
        new EditWriter({ source, printer, reach: reachIn(source), types, initial }, edit).in(
          storySyntax(source, name).object as ObjectExpression,
        ),
      original,
    );
  return enums.withImports(edited);
}

/** The source in which a story's `args` are an object literal, which begins with those that it had. */
function withArgs(source: Source, name: string): Source {
  const object = storySyntax(source, name).object as ObjectExpression;
  const args = memberValue(object, 'args');
  if (args && bare(args).type === 'ObjectExpression') return source;
  const isShorthand = object.properties.some(
    (member) => member.type === 'ObjectProperty' && member.shorthand && member.value === args,
  );
  if (args)
    return source.replaced(
      startOf(args),
      endOf(args),
      `${isShorthand ? 'args: ' : ''}{ ...${source.of(args)} }`,
    );
  if (object.properties.some((member) => keyOf(member) === 'args'))
    throw new Refusal(`The args of ${name} may be replaced by what follows them. Move them to its end.`);
  const spreads = object.properties.filter((member) => member.type === 'SpreadElement');
  const all = spreads.map((spread) => source.of(spread)).join(', ');
  const owner = /^\.\.\.([\w$.]+)$/.exec(all)?.[1] ?? `({ ${all} })`;
  return appended(source, object, spreads.length > 0 ? `args: { ...${owner}.args }` : 'args: {}');
}
