import React, { type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { controlOf } from '../../arg-types/types.ts';
import { mutedColor } from '../../ui/styles.ts';
import type { ControlProps } from './control.ts';

const Picker = styled.input(({ theme }) => ({
  flex: 1,
  minWidth: 0,
  color: mutedColor(theme),
  colorScheme: theme.base,
  font: 'inherit',
}));

/** As in Controls, the value is a list of object URLs. None is revoked, since an undo may bring it back. */
export function FileControl({ node, onChange, input }: ControlProps): ReactElement {
  return (
    <Picker
      {...input}
      type="file"
      multiple
      accept={controlOf(node)?.accept ?? 'image/*'}
      onChange={({ target: { files } }) =>
        files?.length && onChange(Array.from(files, (file) => URL.createObjectURL(file)))
      }
    />
  );
}
