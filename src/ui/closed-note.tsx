import React, { createContext, useContext, useEffect, type ReactElement } from 'react';
import { isClosed, isStyle, whyClosed } from '../reference/closed.ts';
import type { Property } from '../reference/types.ts';
import { indentOf, Line, Notice } from './row.tsx';
import { Mono, Muted } from './styles.ts';

/** Fetches the next level of closed nodes. Only the panel has one, and only under a dev server. */
export interface Opener {
  open(node: Property): void;
  isBusy: boolean;
  error?: string;
}

export const OpenerContext = createContext<Opener | undefined>(undefined);

/** A node that a row can be opened on, although it has no body. CSS has an editor, and needs none. */
export const canAskFor = (node: Property): boolean => isClosed(node) && !isStyle(node);

/** Stands below a closed node that has been opened, until its body takes its place. */
export function ClosedNote({ node, depth }: { node: Property; depth: number }): ReactElement {
  const { open, isBusy, error } = useContext(OpenerContext) ?? {};
  useEffect(() => open?.(node), [open, node]);
  return (
    <Line depth={depth} role="status" style={{ paddingLeft: indentOf(depth) + 30 }}>
      {error ? (
        <Notice>This type could not be opened: {error}</Notice>
      ) : isBusy ? (
        <Muted>Reading its fields…</Muted>
      ) : (
        <Muted>
          This type is closed ({whyClosed(node)}). To follow it, name its package in the addon’s option{' '}
          <Mono>expand</Mono>.
        </Muted>
      )}
    </Line>
  );
}
