import React, { useEffect, useId, useRef, useState, type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { Muted } from '../../ui/styles.ts';
import { Input } from './control.ts';
import type { SelectProps } from './select.tsx';

const MOST_SHOWN = 50;

const Popup = styled.div(({ theme }) => ({
  position: 'absolute',
  zIndex: 2,
  top: 'calc(100% + 2px)',
  left: 0,
  right: 0,
  padding: 4,
  border: `1px solid ${theme.appBorderColor}`,
  borderRadius: theme.appBorderRadius,
  background: theme.background.content,
  boxShadow: '0 4px 12px rgb(0 0 0 / 0.15)',
  '& [role="listbox"]': { maxHeight: 182, overflowY: 'auto' },
  '& [role="option"], & > span': { display: 'block', padding: '4px 6px', borderRadius: 3 },
  '& [role="option"]': { cursor: 'pointer' },
  '& [aria-selected="true"], & [role="option"]:hover': { background: theme.background.hoverable },
}));

/** A select for lists too long to scroll: it is searched by typing, and renders only the first matches. */
export function Combobox({ input, labels, index, onPick, empty }: SelectProps): ReactElement {
  const id = useId();
  const active = useRef<HTMLDivElement>(null);
  const [search, setSearch] = useState<{ query?: string; at: number }>();
  const wanted = search?.query?.toLowerCase() ?? '';
  const matches = search
    ? [...labels.keys()].filter((option) => labels[option]?.toLowerCase().includes(wanted))
    : [];
  const isExact = (option: number): number => Number(labels[option]?.toLowerCase() === wanted);
  const shown = matches.toSorted((left, right) => isExact(right) - isExact(left)).slice(0, MOST_SHOWN);
  useEffect(() => void active.current?.scrollIntoView({ block: 'nearest' }), [search]);

  const pick = (option: number | undefined): void => {
    if (option !== undefined) onPick(option);
    setSearch(undefined);
  };
  const onKeyDown = (event: React.KeyboardEvent): void => {
    const direction = Number(event.key === 'ArrowDown') - Number(event.key === 'ArrowUp');
    if (direction !== 0)
      setSearch({
        ...search,
        at: search ? (search.at + direction + shown.length) % Math.max(shown.length, 1) : 0,
      });
    else if (search && (event.key === 'Enter' || event.key === 'Escape'))
      pick(event.key === 'Enter' ? shown[search.at] : undefined);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div style={{ position: 'relative', flex: 1, minWidth: 0 }}>
      <Input
        {...input}
        role="combobox"
        data-draft={search?.query}
        aria-autocomplete="list"
        aria-expanded={shown.length > 0}
        aria-controls={shown.length > 0 ? id : undefined}
        aria-activedescendant={search && shown.length > 0 ? `${id}-${search.at}` : undefined}
        autoComplete="off"
        spellCheck={false}
        value={search?.query ?? labels[index] ?? ''}
        placeholder={empty ?? `Search ${labels.length} options`}
        onChange={(event) => setSearch({ query: (event.target as HTMLInputElement).value, at: 0 })}
        onFocus={(event) => (event.target as HTMLInputElement).select()}
        onClick={() => setSearch(search ?? { at: 0 })}
        onKeyDown={onKeyDown}
        onBlur={() => pick(search?.query ? shown.find(isExact) : undefined)}
      />
      {search && (
        <Popup onMouseDown={(event) => event.preventDefault()}>
          {shown.length > 0 && (
            <div id={id} role="listbox" aria-label={`Options of ${input['aria-label']}`}>
              {shown.map((option, at) => (
                <div
                  key={option}
                  id={`${id}-${at}`}
                  ref={at === search.at ? active : undefined}
                  role="option"
                  aria-selected={at === search.at}
                  onClick={() => pick(option)}
                >
                  {labels[option]}
                </div>
              ))}
            </div>
          )}
          {matches.length === 0 && <Muted>No match.</Muted>}
          {matches.length > shown.length && (
            <Muted>{matches.length - shown.length} more. Type to narrow them.</Muted>
          )}
        </Popup>
      )}
    </div>
  );
}
