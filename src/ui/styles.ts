import { styled, type Theme } from 'storybook/theming';

export const INDENT = 18;
export const CONTROL_HEIGHT = 28;

/** Rules that apply when the tree, or a cell of a grid, is too narrow for columns. */
export const NARROW = '[data-narrow="true"] &, [data-grid] &';

export const dangerColor = (theme: Theme): string =>
  theme.base === 'dark' ? '#FF8A5C' : theme.color.negativeText;
export const warningColor = (theme: Theme): string =>
  theme.base === 'dark' ? '#FFAD33' : theme.color.warningText;
export const mutedColor = (theme: Theme): string => (theme.base === 'dark' ? '#A4A8AC' : theme.color.dark);
export const accentColor = (theme: Theme): string => (theme.base === 'dark' ? '#70B3FF' : '#0063D6');
export const tint = (theme: Theme, strength: number): string =>
  `hsl(212 ${theme.base === 'dark' ? '20% 90%' : '50% 30%'} / ${strength})`;

export const List = styled.ul({
  '&&': { listStyle: 'none', margin: 0, padding: 0 },
  '&& > li': { margin: 0 },
});

export const Mono = styled.span(({ theme }) => ({
  fontFamily: theme.typography.fonts.mono,
  fontSize: 11.5,
  overflowWrap: 'anywhere',
}));

export const Muted = styled.span(({ theme }) => ({ color: mutedColor(theme) }));

/** Storybook's own Button mounts a tooltip, which is too heavy for a thousand rows. */
export const QuietButton = styled.button(({ theme }) => ({
  display: 'inline-flex',
  alignItems: 'center',
  justifyContent: 'center',
  flex: 'none',
  gap: 5,
  minWidth: 24,
  height: 24,
  padding: '0 5px',
  border: 0,
  borderRadius: theme.appBorderRadius,
  background: 'none',
  color: mutedColor(theme),
  font: 'inherit',
  fontSize: 12,
  whiteSpace: 'nowrap',
  cursor: 'pointer',
  '&:hover, &[aria-pressed="true"]': { background: theme.background.hoverable, color: accentColor(theme) },
  '&:focus-visible': { outline: `2px solid ${theme.color.secondary}`, outlineOffset: -1 },
  '&:disabled, &[aria-disabled="true"]': {
    opacity: 0.4,
    background: 'none',
    color: mutedColor(theme),
    cursor: 'default',
  },
}));

export const OutlineButton = styled(QuietButton)(({ theme }) => ({
  padding: '0 8px',
  boxShadow: `inset 0 0 0 1px ${theme.appBorderColor}`,
  color: theme.color.defaultText,
  fontWeight: 600,
}));
