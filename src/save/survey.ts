import type { SaveRequest } from '../channel/save.ts';
import { projectPath } from '../extract/project/paths.ts';
import { storySource } from '../extract/project/story-files.ts';
import type { Pass } from '../plugin/pass.ts';
import { importStatements } from '../syntax/imports.ts';
import type { Surroundings } from './edit-story.ts';

/** What a save needs to know of the project. Without the types, it still writes the values. */
export async function survey(
  pass: Pass,
  file: string,
  { component }: Pick<SaveRequest, 'component'>,
): Promise<Surroundings> {
  const { extractor } = pass;
  const declaring = [...pass.files].find(
    (one) => projectPath(extractor.settings.root, one) === component?.file,
  );
  const source = storySource(file);
  const imported = (source ? importStatements(source) : []).map(
    async ({ source: { value } }): Promise<[string, string[]]> => {
      const target = await pass.resolve(value, file);
      // Reading a barrel enters what it passes on into the graph.
      if (target && pass.fileOf(target)) await extractor.read(target);
      return [value, target ? [...extractor.graph.closureOf([target])] : []];
    },
  );
  const [reference, importedFiles] = await Promise.all([
    declaring && component
      ? extractor.opened(declaring, component.canonical, component.opened).catch(() => undefined)
      : undefined,
    Promise.all(imported),
  ]);
  return { reference, importedFiles: new Map(importedFiles) };
}
