import * as React from 'react';
import MuiButton, { type ButtonProps as MuiButtonProps } from '@mui/material/Button';
import MuiTextField, { type TextFieldProps } from '@mui/material/TextField';
import Autocomplete, { type AutocompleteProps } from '@mui/material/Autocomplete';
import Dialog, { type DialogProps } from '@mui/material/Dialog';
import Box, { type BoxProps } from '@mui/material/Box';
import { styled, type SxProps, type Theme } from '@mui/material/styles';

/** The house button. */
export function Button({
  busy = false,
  ...rest
}: MuiButtonProps & { /** Shows a spinner. */ busy?: boolean }) {
  return <MuiButton disabled={busy} {...rest} />;
}
export const PillButton = styled(MuiButton)<{ rounded?: boolean }>(({ rounded }) => ({
  borderRadius: rounded ? 99 : 4,
}));
export const Field = React.forwardRef<HTMLDivElement, Omit<TextFieldProps, 'variant'> & { hint?: string }>(
  function Field({ hint, ...rest }, ref) {
    return <MuiTextField ref={ref} helperText={hint} {...rest} />;
  },
);
export function Picker<T>({
  label,
  ...rest
}: Omit<AutocompleteProps<T, false, false, false>, 'renderInput'> & { label: string }) {
  return <Autocomplete {...rest} renderInput={(p) => <MuiTextField {...p} label={label} />} />;
}
interface ConfirmProps extends Omit<DialogProps, 'title'> {
  title: string;
  tone?: 'neutral' | 'danger';
  onConfirm(): void;
}
export function Confirm({ title, tone = 'neutral', onConfirm, ...rest }: ConfirmProps) {
  return <Dialog {...rest}>{title}</Dialog>;
}
export function Tag({ label, sx }: { label: string; sx?: SxProps<Theme> }) {
  return <Box sx={sx}>{label}</Box>;
}
export function Panel({ padded, ...rest }: BoxProps & { padded?: boolean }) {
  return <Box {...rest} />;
}
export { Chip } from '@mui/material';
