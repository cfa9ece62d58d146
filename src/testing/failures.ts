import { LINK_PARAMETER } from '../channel/events.ts';
import type { SearchReport } from '../channel/messages.ts';

/** What fails a story's test for its search. Nothing where that found none. `url` is that of the Storybook. */
export function explainFailures(
  storyId: string,
  report: SearchReport | undefined,
  url: string,
): string | undefined {
  if (report?.error) return `uniform-props could not search ${storyId}: ${report.error}`;
  if (!report?.failures.length) return undefined;
  const { failures, tried, seed } = report;
  const lines = failures.map(
    ({ change, message, link }) =>
      `  ${change}\n    ${message}\n    ${url.replace(/\/?$/, '/')}?path=/story/${storyId}${link ? `&${LINK_PARAMETER}=${link}` : ''}`,
  );
  return [
    `${storyId} fails with props that its types allow (tried ${tried} sets of props, seed ${seed}):`,
    ...lines,
  ].join('\n\n');
}

/** Without a stack, by which a runner would show a piece of the addon's code. */
export function plainError(message: string, texts?: { actual: string; expected: string }): Error {
  return Object.assign(
    new Error(message),
    { stack: `Error: ${message}` },
    texts && { ...texts, showDiff: true },
  );
}
