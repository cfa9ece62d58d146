import { encode } from '../../src/values/wire.ts';
import { resolveOptions } from '../../src/extract/options.ts';
import { Pass } from '../../src/plugin/pass.ts';
import { changesSince, initialData } from '../../src/edits/diff.ts';
import { changedArgs } from '../../src/values/args.ts';
import { saveStory } from '../../src/save/index.ts';
import { onTestFinished } from 'vitest';

/** The dev server's pass over a project, which has seen these files. */
export function passOver(project, ...files) {
  const pass = new Pass(resolveOptions({ root: project.root, cache: false }), () => {});
  onTestFinished(() => pass.extractor.close());
  for (const file of files) pass.files.add(project.path(file));
  return pass;
}

/** Saves the story `Basic` as the preview asks for it. `levels` has the args of the story, its meta and the project. */
export function saveBasic(pass, file, levels, values, more = {}) {
  const initial = { ...levels.project, ...levels.meta, ...levels.story };
  const names = Object.keys(changedArgs(initial, values));
  const sources = names.map((arg) => [
    arg,
    Object.keys(levels).filter((level) => Object.hasOwn(levels[level], arg)),
  ]);
  const edited = {
    target: { kind: 'args', sources: Object.fromEntries(sources) },
    edits: changesSince(initial, values, names).edits,
    initial: initialData(initial, names),
    types: more.component ? [more.component] : [],
  };
  const request = { storyId: 'a--basic', targets: [edited], name: more.name };
  return saveStory(encode(request), async () => ({ file }), pass);
}
