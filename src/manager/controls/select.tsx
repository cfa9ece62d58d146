import React, { type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { CONTROL_HEIGHT, dangerColor, mutedColor } from '../../ui/styles.ts';
import type { ControlProps } from './control.ts';

export const NativeSelect = styled.select(({ theme }) => ({
  appearance: 'none',
  flex: '1 1 auto',
  width: '100%',
  minWidth: 0,
  height: CONTROL_HEIGHT,
  padding: '0 24px 0 8px',
  border: 0,
  borderRadius: theme.input.borderRadius,
  boxShadow: `inset 0 0 0 1px ${theme.input.border}`,
  background: `url("data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 14 14"><path d="m4 5.5 3 3 3-3" fill="none" stroke="${mutedColor(theme)}"/></svg>`,
  )}") no-repeat right 6px center / 14px ${theme.input.background}`,
  color: theme.input.color,
  colorScheme: theme.base,
  font: 'inherit',
  textOverflow: 'ellipsis',
  cursor: 'pointer',
  '&[data-unset]': { color: mutedColor(theme), fontStyle: 'italic' },
  '& option': { color: theme.input.color, fontStyle: 'normal' },
  '&[aria-invalid="true"]': { boxShadow: `inset 0 0 0 1px ${dangerColor(theme)}` },
  '&:focus-visible': { outline: 0, boxShadow: `inset 0 0 0 1px ${theme.color.secondary}` },
  '&:disabled': { opacity: 0.5, cursor: 'not-allowed' },
}));

export interface SelectProps {
  input: Partial<ControlProps['input']>;
  labels: string[];
  /** -1 where none is chosen. */
  index: number;
  /** Gets -1 for the empty option. */
  onPick(index: number): void;
  /** The text shown while none is chosen. */
  empty?: string;
  style?: React.CSSProperties;
}

/** Each option's value is its label, so that a test can pick it by either. */
export const optionValues = (labels: string[]): string[] =>
  labels.map((label, at) => (label === '' || labels.indexOf(label) < at ? `${label} (${at + 1})` : label));

export function Select({ input, labels, index, onPick, empty, style }: SelectProps): ReactElement {
  const values = optionValues(labels);
  return (
    <NativeSelect
      {...input}
      style={style}
      value={values[index] ?? ''}
      data-unset={index === -1 ? '' : undefined}
      onChange={(event) => onPick(values.indexOf(event.target.value))}
    >
      {index === -1 && <option value="">{empty ?? 'Choose…'}</option>}
      {labels.map((label, at) => (
        <option key={at} value={values[at]}>
          {label === '' ? '""' : label}
        </option>
      ))}
    </NativeSelect>
  );
}
