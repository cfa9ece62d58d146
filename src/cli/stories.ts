import { usesByComponent } from '../coverage/components.ts';
import { usesIn, type Use } from '../coverage/uses.ts';
import type { Extractor } from '../extract/extractor.ts';
import { findStories } from '../extract/project/files.ts';
import { UsageError, type Warning } from '../extract/project/warnings.ts';
import type { Reference } from '../reference/types.ts';
import type { StoryFlags } from './flags.ts';

/** What the project's stories show of each of these components. */
export async function storyUses(
  extractor: Extractor,
  references: Reference[],
  { stories = '.', onlyWithStory, mayLackStories }: StoryFlags,
): Promise<{ uses: Map<Reference, Use[]>; warnings: Warning[] }> {
  const entries = [stories].flat();
  const { files, unreadable } = await findStories(entries, extractor.settings);
  const message = 'There is no story file here. Say where they are with --stories.';
  // It would leave out every component, and so pass every check.
  if (files.length === 0 && onlyWithStory && !mayLackStories)
    throw new UsageError(`${entries.join(', ')}: ${message}`);
  const { uses, warnings } = await usesIn(extractor, files, references);
  const none = { file: entries.join(', '), message };
  return {
    uses: usesByComponent(references, uses),
    warnings: [...unreadable, ...warnings, ...(files.length === 0 ? [none] : [])],
  };
}
