import * as React from 'react';
import {
  Button as MButton,
  type ButtonProps,
  TextInput,
  type TextInputProps,
  Select,
  type SelectProps,
  Modal,
  type ModalProps,
  type ElementProps,
  Card,
  type CardProps,
  createPolymorphicComponent,
} from '@mantine/core';

interface Props extends ButtonProps, ElementProps<'button', keyof ButtonProps> {
  busy?: boolean;
}
export function Button({ busy, ...rest }: Props) {
  return <MButton loading={busy} {...rest} />;
}
export const Field = React.forwardRef<HTMLInputElement, TextInputProps & { hint?: string }>(
  ({ hint, ...rest }, ref) => <TextInput ref={ref} description={hint} {...rest} />,
);
export function CountrySelect(props: Omit<SelectProps, 'data'>) {
  return <Select data={['PL', 'DE']} {...props} />;
}
export function Confirm({ onConfirm, ...rest }: ModalProps & { onConfirm: () => void }) {
  return <Modal {...rest} />;
}
interface TileProps extends CardProps {
  tone?: 'plain' | 'loud';
}
export const Tile = createPolymorphicComponent<'div', TileProps>(
  React.forwardRef<HTMLDivElement, TileProps>(({ tone = 'plain', ...rest }, ref) => (
    <Card ref={ref} {...rest} />
  )),
);
export { Badge } from '@mantine/core';
