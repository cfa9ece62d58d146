import React, { type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { getMeta } from '../../reference/meta.ts';
import { Muted, tint } from '../../ui/styles.ts';
import type { ControlProps } from './control.ts';

const Switch = styled.input(({ theme }) => ({
  appearance: 'none',
  position: 'relative',
  flex: 'none',
  width: 32,
  height: 18,
  margin: '5px 2px 5px 0',
  borderRadius: 9,
  background: tint(theme, 0.3),
  cursor: 'pointer',
  '&::before': {
    content: '""',
    position: 'absolute',
    top: 2,
    left: 2,
    width: 14,
    height: 14,
    borderRadius: 7,
    background: 'white',
    transition: 'left 100ms',
  },
  '&:checked': { background: theme.color.secondary },
  '&:checked::before': { left: 16 },
  '&[data-unset], &:disabled': { opacity: 0.5 },
  '&:focus-visible': { outline: `2px solid ${theme.color.secondary}`, outlineOffset: 2, opacity: 1 },
}));

export function BooleanControl({ node, value, onChange, input, placeholder }: ControlProps): ReactElement {
  const isSet = value !== undefined && value !== null;
  return (
    <>
      <Switch
        {...input}
        type="checkbox"
        checked={(value === undefined ? getMeta(node, 'defaults') : value) === true}
        data-unset={isSet ? undefined : ''}
        onChange={(event) => onChange(event.target.checked)}
      />
      {isSet ? <span>{String(value)}</span> : <Muted as="em">{placeholder ?? 'not set'}</Muted>}
    </>
  );
}
