import { ChevronLeftIcon, ChevronRightIcon } from '@storybook/icons';
import React, { createContext, useCallback, useState, type ReactElement } from 'react';
import { Line } from '../../ui/row.tsx';
import { Muted, QuietButton } from '../../ui/styles.ts';
import { Input, useDraft } from '../controls/control.ts';
import { isBeingAddedTo } from '../controls/focus.ts';

const PAGE_SIZE = 25;

/** Turns the list around a row to the page that has an index. */
export const RevealContext = createContext<(index: number) => void>(() => undefined);

interface PagedProps {
  name: string;
  count: number;
  depth: number;
  /** The index of an item to turn to. */
  wanted?: number;
  render(index: number): ReactElement;
}

/** A long list, a page at a time. Adding one to it turns to its end. */
export function PagedItems({ name, count, depth, wanted = -1, render }: PagedProps): ReactElement {
  const last = Math.max(Math.ceil(count / PAGE_SIZE) - 1, 0);
  const [state, setState] = useState({ page: 0, count });
  const [shown, setShown] = useState(-1);
  if (shown !== wanted) {
    setShown(wanted);
    if (wanted >= 0) setState({ page: Math.floor(wanted / PAGE_SIZE), count });
  } else if (state.count !== count) {
    const wasAdded = count === state.count + 1 && isBeingAddedTo(name);
    setState({ page: wasAdded ? last : Math.min(state.page, last), count });
  }
  const { page } = state;
  const clamp = (next: number): number => Math.min(Math.max(next, 0), last);
  const turnTo = (next: number): void => setState({ page: clamp(next), count });
  const [text, setDraft, dropDraft] = useDraft(page, () => String(page + 1));
  const start = page * PAGE_SIZE;
  const end = Math.min((page + 1) * PAGE_SIZE, count);

  const reveal = useCallback(
    (index: number) => setState((now) => ({ ...now, page: Math.floor(index / PAGE_SIZE) })),
    [],
  );
  const typePage = (typed: string): void => {
    const next = /^\d+$/.test(typed) ? clamp(Number(typed) - 1) : page;
    setDraft(typed, next);
    turnTo(next);
  };
  return (
    <RevealContext.Provider value={reveal}>
      {last > 0 && (
        <li>
          <Line depth={depth}>
            <QuietButton
              type="button"
              aria-label={`Previous page of ${name}`}
              aria-disabled={page === 0}
              onClick={() => turnTo(page - 1)}
            >
              <ChevronLeftIcon size={10} />
            </QuietButton>
            <div style={{ width: 56 }}>
              <Input
                aria-label={`Page of ${name}`}
                inputMode="numeric"
                data-draft
                value={text}
                onChange={(event) => typePage((event.target as HTMLInputElement).value)}
                onBlur={dropDraft}
              />
            </div>
            <Muted>of {last + 1}</Muted>
            <QuietButton
              type="button"
              aria-label={`Next page of ${name}`}
              aria-disabled={page === last}
              onClick={() => turnTo(page + 1)}
            >
              <ChevronRightIcon size={10} />
            </QuietButton>
            <Muted>
              {start} to {end - 1}
            </Muted>
          </Line>
        </li>
      )}
      {Array.from({ length: Math.max(end - start, 0) }, (_, offset) => render(start + offset))}
    </RevealContext.Provider>
  );
}
