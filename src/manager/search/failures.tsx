import React, { type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import type { SearchReport } from '../../channel/messages.ts';
import { dangerColor, List, Mono, Muted, OutlineButton, tint } from '../../ui/styles.ts';
import { useSelected } from '../state/panel-context.ts';
import { PanelStore } from '../state/store.ts';

const Box = styled.section(({ theme }) => ({
  display: 'flex',
  flex: 'none',
  flexDirection: 'column',
  maxHeight: '50%',
  borderBottom: `1px solid ${theme.appBorderColor}`,
  background: tint(theme, 0.04),
  '& > ul': { overflowY: 'auto' },
  '& li, & > div': { display: 'flex', alignItems: 'center', gap: 8, padding: '5px 8px 5px 30px' },
  '& li': {
    borderBottom: `1px solid ${tint(theme, 0.08)}`,
    boxShadow: `inset 3px 0 0 ${dangerColor(theme)}`,
  },
  '& progress': { flex: '0 1 160px', minWidth: 40, height: 6, accentColor: theme.color.secondary },
}));

const Text = styled.div({ flex: 1, minWidth: 0, overflowWrap: 'anywhere' });
const Message = styled.div(({ theme }) => ({ color: dangerColor(theme) }));

function statusOf(report: SearchReport): string {
  const {
    isRunning,
    tried,
    runs,
    failures,
    error,
    isStopped,
    failing,
    unreached = [],
    leaving = [],
    unanswered,
    hasPlay,
  } = report;
  if (error) return `Not searched. ${error}`;
  if (isRunning) return runs > 0 ? `Trying ${tried} of ${runs}…` : 'Starting…';
  const isWhole =
    tried > 0 && !isStopped && !failing && !unanswered && unreached.length + leaving.length === 0;
  const sentences = [
    isStopped && 'The search was stopped',
    failing && `The story already fails: ${failing.replace(/\.$/, '')}`,
    isWhole && failures.length === 0 && 'No failures',
    `Tried ${tried} ${tried === 1 ? 'set' : 'sets'} of props`,
    !isStopped && unreached.length > 0 && `Not reached: ${unreached.join(', ')}`,
    leaving.length > 0 && `It tries to leave the page with ${leaving.join('; ')}`,
    unanswered && `Not reached: what follows ${unanswered}, which a try does not send`,
    hasPlay && 'The story’s play was not run',
  ];
  return sentences.filter(Boolean).join('. ');
}

/** What the search has found, and how far it is. */
export function Failures({ store }: { store: PanelStore }): ReactElement | null {
  const report = useSelected(store, ({ search }) => search);
  if (!report) return null;
  const { isRunning, tried, runs, failures } = report;
  return (
    <Box>
      <List aria-label="Failures">
        {failures.map(({ change, message, link }, at) => (
          <li key={at}>
            <Text>
              <Mono as="strong">{change}</Mono> <Message>{message}</Message>
            </Text>
            {link && (
              <OutlineButton
                type="button"
                title="Make these edits"
                onClick={() => store.command({ type: 'show', link })}
              >
                Show
              </OutlineButton>
            )}
          </li>
        ))}
      </List>
      <div>
        <Text role="status" aria-busy={isRunning}>
          <Muted>{statusOf(report)}</Muted>
        </Text>
        {isRunning && <progress aria-label="Progress of the search" value={tried} max={runs || 1} />}
        <OutlineButton
          type="button"
          onClick={() => (isRunning ? store.post({ type: 'stop-search' }) : store.closeSearch())}
        >
          {isRunning ? 'Stop' : 'Close'}
        </OutlineButton>
      </div>
    </Box>
  );
}
