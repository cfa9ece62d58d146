import { ChevronSmallDownIcon, ChevronSmallRightIcon } from '@storybook/icons';
import React, { type ReactElement, type ReactNode } from 'react';
import { styled } from 'storybook/theming';
import { gapOf } from '../reference/closed.ts';
import { resolveLink } from '../reference/links.ts';
import { getMeta, isRequired, textMeta } from '../reference/meta.ts';
import { printDefault, printType } from '../reference/print.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { Markdown } from './markdown.tsx';
import {
  accentColor,
  CONTROL_HEIGHT,
  dangerColor,
  INDENT,
  Mono,
  Muted,
  mutedColor,
  NARROW,
  QuietButton,
  tint,
  warningColor,
} from './styles.ts';

const MOST_INDENTS = 8;
const GUTTER = 30;

export const indentOf = (depth: number): number => Math.min(depth, MOST_INDENTS) * INDENT;

const Grid = styled.div(({ theme }) => ({
  position: 'relative',
  display: 'grid',
  gridTemplateColumns: 'minmax(170px, 22%) minmax(0, 1fr)',
  columnGap: 16,
  alignItems: 'start',
  padding: '5px 8px 5px 6px',
  borderBottom: `1px solid ${tint(theme, 0.08)}`,
  '&[data-editable]': { gridTemplateColumns: 'minmax(170px, 22%) minmax(0, 1fr) minmax(300px, 38%)' },
  '&:hover': { background: tint(theme, 0.025) },
  '&[data-changed]': { boxShadow: `inset 3px 0 0 ${accentColor(theme)}` },
  '&[data-invalid]': { boxShadow: `inset 3px 0 0 ${dangerColor(theme)}` },
  [NARROW]: {
    display: 'flex',
    flexWrap: 'wrap',
    alignItems: 'center',
    gap: '0 8px',
    paddingTop: 2,
    paddingBottom: 2,
  },
}));

const Name = styled.div({
  display: 'flex',
  alignItems: 'center',
  minHeight: CONTROL_HEIGHT,
  minWidth: 0,
  fontWeight: 700,
  overflowWrap: 'anywhere',
});

const BELOW_NAME = {
  order: 1,
  flex: '0 0 100%',
  boxSizing: 'border-box',
  paddingLeft: `calc(var(--indent) + ${GUTTER - 6}px)`,
} as const;

/** When narrow, the type stands beside the name, and all else below them. */
const Details = styled.div({
  display: 'flex',
  flexDirection: 'column',
  gap: 2,
  padding: '5px 0',
  minWidth: 0,
  [NARROW]: { display: 'contents', '& > :not([data-type])': { ...BELOW_NAME, marginBottom: 4 } },
});

const Editor = styled.div({ minWidth: 0, [NARROW]: BELOW_NAME });

const Type = styled(Mono)(({ theme }) => ({
  color: mutedColor(theme),
  display: '-webkit-box',
  WebkitBoxOrient: 'vertical',
  WebkitLineClamp: 2,
  overflow: 'hidden',
  [NARROW]: { flex: '1 1 0', WebkitLineClamp: 1, paddingRight: 48 },
}));

const Detail = styled.details(({ theme }) => ({
  '& summary': { color: mutedColor(theme), fontSize: 12, cursor: 'pointer' },
  '& pre': { margin: '4px 0 0', whiteSpace: 'pre-wrap' },
}));

const Required = styled.span(({ theme }) => ({ marginLeft: 2, color: dangerColor(theme) }));

const Deprecated = styled.div(({ theme }) => ({ display: 'flex', gap: 4, color: warningColor(theme) }));

export const Notice = styled.div(({ theme }) => ({ color: warningColor(theme) }));

export interface Toggle {
  /** What opens, for the button's name. */
  subject: string;
  isOpen: boolean;
  set(isOpen: boolean): void;
}

export function ToggleButton({ subject, isOpen, set }: Toggle): ReactElement {
  return (
    <QuietButton
      type="button"
      aria-expanded={isOpen}
      aria-label={`${isOpen ? 'Collapse' : 'Expand'} ${subject}`}
      onClick={() => set(!isOpen)}
    >
      {isOpen ? <ChevronSmallDownIcon /> : <ChevronSmallRightIcon />}
    </QuietButton>
  );
}

interface RowProps {
  reference: ReferenceLike;
  node: Property;
  label: ReactNode;
  depth: number;
  toggle?: Toggle;
  /** An item of a list repeats nothing that its list has said. */
  isBrief?: boolean;
  isChanged?: boolean;
  isInvalid?: boolean;
  editor?: ReactNode;
}

/** One line of a tree: the name, what is known of its type, and in the panel its control. */
export function Row({
  reference,
  node,
  label,
  depth,
  toggle,
  isBrief,
  isChanged,
  isInvalid,
  editor,
}: RowProps): ReactElement {
  const body = resolveLink(reference, node);
  const deprecated = textMeta(node, 'deprecated');
  const gap = gapOf(body);
  const leftOut = getMeta(body, 'extends');
  const details = getMeta(node, 'details');
  const type = printType(node);
  const fallback = printDefault(node);
  return (
    <Grid
      data-row
      data-editable={editor === undefined ? undefined : ''}
      data-changed={isChanged ? '' : undefined}
      data-invalid={isInvalid ? '' : undefined}
      style={{ '--indent': `${indentOf(depth)}px` } as React.CSSProperties}
    >
      <Name style={{ paddingLeft: indentOf(depth) + (toggle ? 0 : 24) }}>
        {toggle && <ToggleButton {...toggle} />}
        {deprecated ? <s>{label}</s> : label}
        {isRequired(node) && !isBrief && (
          <Required role="img" aria-label="required" title="Required">
            *
          </Required>
        )}
      </Name>
      <Details>
        {!isBrief && <Markdown text={body.description} />}
        {deprecated && (
          <Deprecated>
            <strong>Deprecated{deprecated === 'true' ? '' : ':'}</strong>
            {deprecated !== 'true' && <Markdown text={deprecated} />}
          </Deprecated>
        )}
        <Type data-type title={type}>
          {type}
          {fallback !== undefined && ` · default ${fallback}`}
        </Type>
        {Array.isArray(details) && (
          <Detail>
            <summary>Details</summary>
            <Mono as="pre">{details.join('\n\n')}</Mono>
          </Detail>
        )}
        {gap && <Notice>Not fully known: {gap}.</Notice>}
        {Array.isArray(leftOut) && !isBrief && <Muted>Also takes {leftOut.join(', ')}.</Muted>}
      </Details>
      {editor !== undefined && <Editor>{editor}</Editor>}
    </Grid>
  );
}

/** A line below rows, in line with their names. */
export const Line = styled.div<{ depth: number }>(({ theme, depth }) => ({
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: 6,
  padding: `5px 8px 5px ${indentOf(depth) + GUTTER - 5}px`,
  borderBottom: `1px solid ${tint(theme, 0.08)}`,
}));
