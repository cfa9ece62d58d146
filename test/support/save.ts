import { onTestFinished } from 'vitest';
import { toSave } from '../../src/edits/to-save.ts';
import { resolveOptions } from '../../src/extract/options.ts';
import { Pass } from '../../src/plugin/pass.ts';
import { saveStory } from '../../src/save/index.ts';
import { encode } from '../../src/values/wire.ts';
import { baseOf, editsGiving } from './edits.ts';

/** The dev server's pass over a project, which has seen these files. */
export function passOver(project, ...files) {
  const pass = new Pass(resolveOptions({ root: project.root, cache: false }), () => {});
  onTestFinished(() => pass.extractor.close());
  for (const file of files) pass.files.add(project.path(file));
  return pass;
}

/** Saves edits of the story `Basic` as the preview asks for it. `levels` has the args of the story, its meta and the project. */
export function saveEdits(
  pass,
  file,
  levels,
  edits,
  { component, name, parameters, initial = { ...levels.project, ...levels.meta, ...levels.story } } = {},
) {
  const unsaved = toSave(baseOf(initial), edits);
  if (typeof unsaved === 'string') return { error: unsaved };
  const sources = unsaved.edits.map(({ path: [arg] }) => [
    arg,
    Object.keys(levels).filter((level) => Object.hasOwn(levels[level], arg)),
  ]);
  const target = {
    ...unsaved,
    target: { kind: 'args', sources: Object.fromEntries(sources) },
    types: component ? [component] : [],
  };
  return saveStory(
    encode({ storyId: 'a--basic', targets: [target], name, parameters }),
    async () => ({ file }),
    pass,
  );
}

/** The same for the edits that give it these args. */
export const saveBasic = (pass, file, levels, values, more) =>
  saveEdits(
    pass,
    file,
    levels,
    editsGiving({ ...levels.project, ...levels.meta, ...levels.story }, values),
    more,
  );
