import { OR, type Call, type StoryRecord } from '../channel/messages.ts';
import { callLine, storySnapshot } from './snapshot-text.ts';

/**
 * Whether a story's snapshot differs only in what format 1 leaves open: by which of its paths a
 * shared function is named, and whether indirect calls are recorded at all.
 */
export function isSameStory(stored: string, record: StoryRecord, hasMarkup: boolean): boolean {
  return [record.calls, record.calls.filter(({ isIndirect }) => !isIndirect)].some(
    (calls) =>
      stored === storySnapshot({ ...record, calls: namedAsIn(stored, calls, record.sharedPaths) }, hasMarkup),
  );
}

function namedAsIn(stored: string, calls: Call[], sharedPaths: string[][] = []): Call[] {
  let rest = stored.slice(stored.indexOf('\ncalls\n') + '\ncalls\n'.length);
  return calls.map((call) => {
    const [first = ''] = call.path.split(OR);
    const path = sharedPaths
      .find((paths) => paths.includes(first))
      ?.find((one) => rest.startsWith(`  ${one}(`));
    const named = { ...call, path: path ?? call.path };
    rest = rest.slice(`  ${callLine(named)}\n`.length);
    return named;
  });
}
