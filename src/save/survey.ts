import type { SaveRequest } from '../channel/save.ts';
import { storySource } from '../extract/project/story-files.ts';
import type { Pass } from '../plugin/pass.ts';
import { withStoryTypes } from '../reference/story-types.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { importStatements } from '../syntax/imports.ts';
import type { ImportedFiles } from './enums.ts';

export interface Survey {
  /** For each target, read just now. */
  references: (ReferenceLike | undefined)[];
  importedFiles: ImportedFiles;
}

/** What a save needs to know of the project. Without the types, it still writes the values. */
export async function survey(
  pass: Pass,
  file: string,
  { targets, opened = [] }: SaveRequest,
): Promise<Survey> {
  const { extractor } = pass;
  const references = targets.map(async ({ target, types }) => {
    // The addresses are those of one Reference.
    const addresses = target.kind === 'args' && types.length === 1 ? opened : [];
    const read = types.map(({ file: name, canonical, tag }) => {
      const declaring = pass.fileNamed(name);
      return declaring
        ? extractor.opened(declaring, canonical, addresses, tag).catch(() => undefined)
        : undefined;
    });
    const [component, story] = await Promise.all(read);
    return withStoryTypes(component, story);
  });
  const source = storySource(file);
  const imported = (source ? importStatements(source) : []).map(
    async ({ source: { value } }): Promise<[string, string[]]> => {
      const target = await pass.resolve(value, file);
      // Reading a barrel enters what it passes on into the graph.
      if (target && pass.fileOf(target)) await extractor.read(target);
      return [value, target ? [...extractor.graph.closureOf([target])] : []];
    },
  );
  return { references: await Promise.all(references), importedFiles: new Map(await Promise.all(imported)) };
}
