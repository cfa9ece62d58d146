import { ChevronSmallDownIcon, ChevronSmallUpIcon } from '@storybook/icons';
import React, { useState, type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { MOST_CALLS, type Call } from '../../channel/messages.ts';
import { dangerColor, List, Mono, Muted, QuietButton, tint } from '../../ui/styles.ts';
import { useSelected } from '../state/panel-context.ts';
import type { PanelStore } from '../state/store.ts';

const Drawer = styled.section(({ theme }) => ({
  display: 'flex',
  flexDirection: 'column',
  maxHeight: '45%',
  flex: 'none',
  borderTop: `1px solid ${theme.appBorderColor}`,
  background: theme.background.content,
}));

const Head = styled.div({ display: 'flex', alignItems: 'center', gap: 8, padding: '3px 8px 3px 6px' });

const Latest = styled.div({
  flex: 1,
  minWidth: 0,
  overflow: 'hidden',
  whiteSpace: 'nowrap',
  textOverflow: 'ellipsis',
});

const Entries = styled.div(({ theme }) => ({
  overflowY: 'auto',
  '& li': { padding: '3px 12px 3px 30px', borderTop: `1px solid ${tint(theme, 0.08)}` },
}));

const Thrown = styled.span(({ theme }) => ({ color: dangerColor(theme) }));

function CallText({ call: { path, args, detail, result, error, renders } }: { call: Call }): ReactElement {
  return (
    <Mono>
      <strong>{path}</strong>({args.join(', ')}){detail !== undefined && <Muted> detail: {detail}</Muted>}
      {result !== undefined && <Muted> → {result}</Muted>}
      {error !== undefined && <Thrown> threw {error}</Thrown>}
      {renders !== undefined && <Muted> · {renders}× while rendering</Muted>}
    </Mono>
  );
}

/** The story's calls, newest first, then a line for each callback that renders call. Closed, it shows the latest. */
export function CallLog({ store }: { store: PanelStore }): ReactElement | null {
  const calls = useSelected(store, (state) => state.calls);
  const whileRendering = useSelected(store, (state) => state.whileRendering);
  const total = useSelected(store, ({ counts }) =>
    Object.values(counts).reduce((sum, count) => sum + count, 0),
  );
  const [isOpen, setIsOpen] = useState(false);
  const latest = calls.at(-1) ?? whileRendering[0];
  if (!latest && !isOpen) return null;
  return (
    <Drawer aria-label="Call log">
      <Head>
        <QuietButton
          type="button"
          aria-expanded={isOpen}
          onClick={() => setIsOpen(!isOpen)}
          style={{ fontWeight: 700 }}
        >
          {isOpen ? <ChevronSmallDownIcon /> : <ChevronSmallUpIcon />}
          Calls ({total})
        </QuietButton>
        <Latest>
          {isOpen
            ? calls.length === MOST_CALLS && <Muted>The last {calls.length} are kept.</Muted>
            : latest && <CallText call={latest} />}
        </Latest>
        <QuietButton
          type="button"
          aria-label="Clear calls"
          onClick={() => store.command({ type: 'clear-calls' })}
        >
          Clear
        </QuietButton>
      </Head>
      {isOpen && latest && (
        <Entries tabIndex={0} role="group" aria-label="Calls, newest first">
          <List>
            {[...calls.toReversed(), ...whileRendering].map((call) => (
              <li key={call.id}>
                <CallText call={call} />
              </li>
            ))}
          </List>
        </Entries>
      )}
    </Drawer>
  );
}
