import path from 'node:path';
import type { Component, FileResult } from '../extract/draft/components.ts';
import type { Refusal } from '../extract/draft/engine.ts';
import { projectPath } from '../extract/project/paths.ts';
import { isStoryFile, storySource } from '../extract/project/story-files.ts';
import { FRAMEWORKS } from '../frameworks/index.ts';
import { isOfStory } from '../reference/story-types.ts';
import { REGISTRY_KEY } from '../registry/index.ts';
import { ROUTES } from '../registry/routes.ts';
import { dataName, storyDataOf } from '../syntax/story-data.ts';
import { typedStoriesOf } from '../syntax/story-types.ts';
import { elementExpression, namedElements, namedSubjects } from '../syntax/subjects.ts';
import { routeOf } from './published.ts';
import { attach, candidates, type Setup, type Update } from './runtime.ts';

export const UPDATE_EVENT = 'uniform-props:update';

export const asText = (runtime: object): string => `(${runtime.toString().replace(/\s*\n\s*/g, ' ')})`;
const [ATTACH, CANDIDATES] = [attach, candidates].map(asText);

const COMPONENT_KEYS = JSON.stringify(FRAMEWORKS.flatMap(({ componentKeys = [] }) => componentKeys));
const SELF = '__uniformPropsSelf';

export interface AttachOptions {
  root: string;
  dataPaths?: string[];
  propertyName: string;
  isLive: boolean;
  hasHot: boolean;
  isCommonJs: boolean;
  /** The References are files of the built site, and not a part of the module. */
  isPublished: boolean;
}

/** Only an ES module can import itself, to find its exports without their types. */
export const isModule = (code: string): boolean => /(?:^|[;}]|\*\/)\s*export\b/m.test(code);

/** A story file exports none of the components that it names. */
const nameOf = (file: string, { path: exportPath, local }: Component): string =>
  (isStoryFile(file) && local) || exportPath.join('.');

type Place = Pick<AttachOptions, 'root' | 'dataPaths'>;

/** The stories that have types of their own, or data. Each gets the slot of the first that has the same types. */
function storiesIn(file: string, { dataPaths }: Place): { story: string; name: string; isData: boolean }[] {
  const source = isStoryFile(file) ? storySource(file) : undefined;
  if (!source) return [];
  return [
    ...typedStoriesOf(source).flatMap(({ stories }) =>
      stories.map((story) => ({ story, name: stories[0], isData: false })),
    ),
    ...storyDataOf(source, dataPaths).map(({ story }) => ({ story, name: dataName(story), isData: true })),
  ];
}

/** Storybook knows a factory's story by its `input`. */
const storyEntries = (file: string, place: Place): string[] =>
  storiesIn(file, place).map(
    ({ story, name, isData }) =>
      `[() => ${story}.input || ${story}, ${literal(name)}${isData ? ', true' : ''}]`,
  );

export function updateOf(file: string, { components, refusal }: FileResult, place: Place): Update {
  // A story whose types have come to say nothing loses those that it had.
  const references = [
    ...storiesIn(file, place).map(({ name }) => [name, '']),
    ...components.map((component) => [nameOf(file, component), JSON.stringify(component.reference)]),
  ];
  return {
    file: projectPath(place.root, file),
    references: Object.fromEntries(references),
    failure: refusal?.message,
  };
}

/** A literal that no tool mistakes for code, and that cannot end an inline script. */
export function literal(value: unknown): string {
  return JSON.stringify(value).replace(
    /[<\u2028\u2029]|(?<=import|process|Mapping)[.U]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/**
 * The code that gives a module's components their References. It is only ever appended, so every
 * position in the module, and its source map, stays as it is. Whatever it throws is swallowed: an
 * export may be frozen, a primitive, or not yet initialised.
 */
export function attachingCode(file: string, result: FileResult, options: AttachOptions): string {
  const ofComponents = result.components.filter(({ reference }) => !isOfStory(reference));
  const entries = ofComponents.map((component) => {
    const {
      local,
      path: [exportName = '', ...members],
    } = component;
    const whole = options.isCommonJs ? 'module.exports' : SELF;
    // A compiler that writes CommonJS may drop a variable for the export itself.
    const keepsName =
      local && (!options.isCommonJs || local.startsWith(whole) || local.includes('(') || isStoryFile(file));
    const target =
      (keepsName ? local : `${whole}[${literal(exportName)}]`) +
      members.map((member) => `[${literal(member)}]`).join('');
    return `[() => ${target}, ${literal(nameOf(file, component))}]`;
  });
  // An anonymous default export has no name, and giving it one would change its `name`.
  const needsSelf = !options.isCommonJs && result.components.some(({ local }) => !local);
  const published = (options.isPublished ? result.components : []).map((component) => [
    nameOf(file, component),
    routeOf(component.reference),
  ]);
  return call(
    options.isPublished
      ? { file: projectPath(options.root, file), references: {}, published: Object.fromEntries(published) }
      : updateOf(file, result, options),
    `[${[...entries, ...storyEntries(file, options)].join(', ')}]`,
    options,
    needsSelf ? file : undefined,
  );
}

/** The same for a module whose components are not known: it is still being read, or has been refused. */
export function standInCode(file: string, refusal: Refusal | undefined, options: AttachOptions): string {
  const name = projectPath(options.root, file);
  const url = refusal ? undefined : `/${ROUTES.references}?file=${encodeURIComponent(name)}`;
  const known = { file: name, references: {}, failure: refusal?.message, url };
  if (!isStoryFile(file)) return call(known, `${CANDIDATES}(${SELF}, ${COMPONENT_KEYS})`, options, file);
  const source = storySource(file);
  const named = source
    ? [
        ...namedSubjects(source).map(({ expression }) => expression),
        ...namedElements(source).map(elementExpression),
      ]
    : [];
  const entries = named.map((expression) => `[() => ${expression}, ${literal(expression)}]`);
  return call(known, `[${[...entries, ...storyEntries(file, options)].join(', ')}]`, options);
}

function call(
  known: Update & Pick<Setup, 'published'>,
  entries: string,
  { propertyName, isLive, hasHot }: AttachOptions,
  self?: string,
): string {
  const setup: Setup = {
    key: REGISTRY_KEY,
    property: propertyName,
    event: isLive ? UPDATE_EVENT : undefined,
    isOfStories: isStoryFile(known.file) || undefined,
    ...known,
  };
  const imports = self ? `import * as ${SELF} from ${literal(`./${path.basename(self)}`)};\n` : '';
  return `\n;${imports}${ATTACH}(${literal(setup)}, ${entries}${hasHot ? ', import.meta.hot' : ''});\n`;
}
