import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { BroadcastChannel } from 'node:worker_threads';
import type { Docgen, DocgenRequest, DocgenResponse } from '../docgen/messages.ts';
import { OWN_BUILD } from '../plugin/own-files.ts';
import type { Pass } from '../plugin/pass.ts';
import { onDemand } from '../values/on-demand.ts';
import { limitationOf } from './limitation.ts';
import { addonOptions, type StorybookOptions } from './project.ts';
import { sharedPass } from './shared-pass.ts';
import { isStorybook8 } from './storybook-8.ts';

const loadDescribing = onDemand(() => import('../docgen/describe.ts'));

const isWanted = async (storybook: StorybookOptions): Promise<boolean> =>
  addonOptions(storybook).docgen !== false &&
  !storybook.build?.test?.disableDocgen &&
  !(await limitationOf(storybook));

async function hasDocgenServer({ presets }: StorybookOptions): Promise<boolean> {
  const features = await presets.apply<Record<string, unknown> | undefined>('features', {});
  return Boolean(features?.docgenServer ?? features?.experimentalDocgenServer);
}

/** By Storybook's id of a component, the files that its docgen was read from. */
const sources = new Map<string, string[]>();
const refreshes = new Map<string, Promise<void>>();

async function docgenOf(
  storybook: StorybookOptions,
  { id, importPath }: Omit<DocgenRequest, 'serial'>,
): Promise<Docgen | undefined> {
  const [pass, { describeStories }] = await Promise.all([sharedPass(storybook), loadDescribing()]);
  if (storybook.configType !== 'PRODUCTION') follow(pass);
  // Storybook reports a story file that it cannot parse.
  const { docgen, files = [] } = await describeStories(pass, importPath).catch(() => ({
    docgen: undefined,
    files: [],
  }));
  if (id) sources.set(id, files);
  return docgen;
}

function follow(pass: Pass): void {
  pass.listeners.add(describeAgain);
  pass.catchUp();
}

/** Storybook does not see an edit behind `import type`. */
function describeAgain(outdated: string[]): void {
  for (const [id, files] of sources) {
    if (!files.some((file) => outdated.includes(file))) continue;
    // One after the other: Storybook would join a second request to the first, which may have read too early.
    const next = (refreshes.get(id) ?? Promise.resolve()).then(async () => {
      const { getService } = await import('storybook/internal/core-server');
      await getService('core/docgen', { internal: true }).commands.extractDocgen({ id });
    });
    refreshes.set(
      id,
      next.catch(() => undefined),
    );
  }
}

interface Descriptor {
  moduleSpecifier: string;
  options?: unknown;
}

export async function experimental_docgenProvider(
  existing: Descriptor[] = [],
  storybook: StorybookOptions,
): Promise<Descriptor[]> {
  if (!(await isWanted(storybook))) return existing;
  const channel = new BroadcastChannel(`uniform-props ${randomUUID()}`);
  channel.onmessage = async (event) => {
    const question = (event as { data: DocgenRequest }).data;
    channel.postMessage({
      serial: question.serial,
      docgen: await docgenOf(storybook, question),
    } satisfies DocgenResponse);
  };
  channel.unref();
  return [
    ...existing,
    { moduleSpecifier: path.normalize(`${OWN_BUILD}docgen/provider.js`), options: { channel: channel.name } },
  ];
}

/** Without the docgen server, Storybook's tables are made in the preview. */
export async function docgenAnnotations(storybook: StorybookOptions): Promise<string[]> {
  const isNeeded = (await isWanted(storybook)) && !(await hasDocgenServer(storybook));
  return isNeeded ? [`${OWN_BUILD}preview/docgen.js`] : [];
}

export async function previewAnnotations(
  existing: unknown[] = [],
  storybook: StorybookOptions,
): Promise<unknown[]> {
  const ours = await docgenAnnotations(storybook);
  // Storybook 8 would import a path in `node_modules` through the package's `exports`.
  return [...existing, ...ours.map((absolute) => (isStorybook8() ? { bare: absolute, absolute } : absolute))];
}

interface Manifests {
  components?: { components?: Record<string, { path?: string; apiDescription?: string }> };
}

/** Without the docgen server, the component manifest is one document. */
export async function experimental_manifests(
  existing: Manifests | undefined,
  storybook: StorybookOptions,
): Promise<Manifests | undefined> {
  if (!(await isWanted(storybook)) || (await hasDocgenServer(storybook))) return existing;
  const described = Object.values(existing?.components?.components ?? {}).map(async (entry) => {
    const docgen = entry.path ? await docgenOf(storybook, { importPath: entry.path }) : undefined;
    if (docgen) entry.apiDescription = docgen.apiDescription;
  });
  await Promise.all(described);
  return existing;
}
