import React, { useMemo, type ReactElement, type ReactNode } from 'react';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { OpenerContext } from '../../ui/closed-note.tsx';
import { GrowingItems } from '../../ui/growing-list.tsx';
import { Section } from '../../ui/section.tsx';
import { List, Muted } from '../../ui/styles.ts';
import type { Offer } from '../state/more-types.ts';
import { TreeContext, useSelected, useTree } from '../state/panel-context.ts';

interface OfferedProps {
  names: string[];
  offers: Map<string, Offer>;
  isSearch: boolean;
  render(field: Property): ReactElement;
}

/** The rows of props that `extends` names: those that a search has found, else those that are set. */
export function OfferedRows({ names, offers, isSearch, render }: OfferedProps): ReactElement {
  const { indent } = useTree();
  const row = (name: string): ReactElement => {
    const { field, table } = offers.get(name) as Offer;
    return (
      <InTable key={name} table={table}>
        {render(field)}
      </InTable>
    );
  };
  const rows = <GrowingItems items={names} depth={indent} render={row} />;
  if (!isSearch || names.length === 0) return rows;
  return (
    <li>
      <Section title={`Also takes (${names.length})`} depth={indent} startsOpen>
        <List>{rows}</List>
      </Section>
    </li>
  );
}

/** A table is a Reference of its own, and the dev server opens nodes only in the story's. */
function InTable({ table, children }: { table: ReferenceLike; children: ReactNode }): ReactElement {
  const outer = useTree();
  const tree = useMemo(() => ({ ...outer, reference: table }), [outer, table]);
  return (
    <TreeContext.Provider value={tree}>
      <OpenerContext.Provider value={undefined}>{children}</OpenerContext.Provider>
    </TreeContext.Provider>
  );
}

/** What a search has to say below its rows. */
export function SearchNote({ hasRows }: { hasRows: boolean }): ReactElement | null {
  const { store } = useTree();
  const { isOffering, offerError } = useSelected(store, ({ more }) => more);
  const hasOutline = useSelected(
    store,
    ({ groups, story }) => story?.info.hasData || groups.some(({ arg }) => arg === undefined),
  );
  const text = offerError
    ? `Inherited props could not be searched: ${offerError}`
    : isOffering
      ? 'Searching inherited props…'
      : !hasRows && (hasOutline ? 'No arg matches.' : 'No prop matches.');
  return text ? (
    <Muted as="p" style={{ padding: '0 30px' }}>
      {text}
    </Muted>
  ) : null;
}
