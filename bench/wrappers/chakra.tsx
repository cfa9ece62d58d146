import * as React from 'react';
import {
  Button as CButton,
  type ButtonProps as CButtonProps,
  Field as CField,
  Tooltip as CTooltip,
  chakra,
  Box,
  type BoxProps,
} from '@chakra-ui/react';

export interface ButtonProps extends CButtonProps {
  busy?: boolean;
}
export const Button = React.forwardRef<HTMLButtonElement, ButtonProps>(function Button(props, ref) {
  const { busy, ...rest } = props;
  return <CButton ref={ref} loading={busy} {...rest} />;
});
export interface FieldProps extends Omit<CField.RootProps, 'label'> {
  label?: React.ReactNode;
  errorText?: React.ReactNode;
}
export function Field({ label, errorText, ...rest }: FieldProps) {
  return <CField.Root {...rest}>{label}</CField.Root>;
}
export interface TooltipProps extends CTooltip.RootProps {
  content: React.ReactNode;
  contentProps?: CTooltip.ContentProps;
}
export function Tooltip({ content, contentProps, ...rest }: TooltipProps) {
  return (
    <CTooltip.Root {...rest}>
      <CTooltip.Content {...contentProps}>{content}</CTooltip.Content>
    </CTooltip.Root>
  );
}
export const Pill = chakra('span', {
  variants: { tone: { calm: { color: 'blue' }, loud: { color: 'red' } } },
});
export { Badge } from '@chakra-ui/react';
