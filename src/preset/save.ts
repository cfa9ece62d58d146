import path from 'node:path';
import { SAVE_REQUEST, SAVE_RESPONSE } from '../channel/events.ts';
import type { SaveEnvelope, SaveRequest } from '../channel/save.ts';
import { toPosix } from '../extract/project/paths.ts';
import type { Locate } from '../save/index.ts';
import { storyFiles, type StorybookOptions } from './project.ts';
import { sharedPass } from './shared-pass.ts';

interface ServerChannel {
  on(event: string, listener: (request: SaveEnvelope) => void): void;
  emit(event: string, response: SaveEnvelope): void;
}

/** The dev server's end of saving a story. */
export function experimental_serverChannel(
  channel: ServerChannel,
  storybook: StorybookOptions,
): ServerChannel {
  channel.on(SAVE_REQUEST, async (request) => {
    const { saveStory } = await import('../save/index.ts');
    const result = await saveStory(
      request?.body,
      (wanted) => locateStory(storybook, wanted),
      await sharedPass(storybook),
    );
    channel.emit(SAVE_RESPONSE, { id: request?.id, body: JSON.stringify(result) });
  });
  return channel;
}

interface IndexGenerator {
  getIndex(): Promise<{
    entries: Record<string, { type: string; subtype?: string; importPath: string; exportName?: string }>;
  }>;
}

/**
 * There is no index while a story file has a syntax error, and none for a preset before Storybook 10.
 * The page's word is then held against the files that are indexed.
 */
async function locateStory(
  storybook: StorybookOptions,
  { storyId, importPath }: SaveRequest,
): ReturnType<Locate> {
  const generator = await storybook.presets.apply<IndexGenerator | undefined>('storyIndexGenerator');
  const index = await generator?.getIndex?.().catch(() => undefined);
  if (index) {
    const entry = index.entries[storyId];
    return entry?.type === 'story'
      ? {
          file: path.resolve(entry.importPath),
          exportName: entry.exportName,
          isTest: entry.subtype === 'test',
        }
      : undefined;
  }
  const file = toPosix(path.resolve(importPath));
  return (await storyFiles(storybook)).includes(file) ? { file } : undefined;
}
