import * as React from 'react';
import * as H from '@headlessui/react';

export function Switch({
  color = 'dark',
  className,
  ...rest
}: { color?: 'dark' | 'red'; className?: string } & Omit<H.SwitchProps, 'as' | 'className' | 'children'>) {
  return <H.Switch {...rest} />;
}
export function Dialog({
  size = 'lg',
  children,
  ...rest
}: { size?: 'sm' | 'lg'; children: React.ReactNode } & Omit<H.DialogProps, 'as' | 'className'>) {
  return <H.Dialog {...rest}>{children}</H.Dialog>;
}
export function Listbox<T>({
  placeholder,
  ...rest
}: { placeholder?: string } & Omit<H.ListboxProps<typeof React.Fragment, T>, 'as' | 'multiple'>) {
  return <H.Listbox {...rest} />;
}
export function Button(props: H.ButtonProps & { busy?: boolean }) {
  return <H.Button {...props} />;
}
export function MenuItems(props: React.ComponentProps<typeof H.MenuItems>) {
  return <H.MenuItems {...props} />;
}
export { Checkbox } from '@headlessui/react';
