import * as React from 'react';
import {
  Slot,
  Dialog as D,
  Accordion as A,
  Select as S,
  Checkbox as C,
  Tooltip as T,
  ToggleGroup as G,
} from 'radix-ui';
import { cva, type VariantProps } from 'class-variance-authority';

const button = cva('btn', {
  variants: {
    variant: { default: 'a', destructive: 'b', ghost: 'c' },
    size: { default: 'm', sm: 's', lg: 'l' },
  },
  defaultVariants: { variant: 'default', size: 'default' },
});
function Button({
  className,
  variant,
  size,
  asChild = false,
  ...rest
}: React.ComponentProps<'button'> & VariantProps<typeof button> & { asChild?: boolean }) {
  const Comp = asChild ? Slot.Root : 'button';
  return <Comp className={button({ variant, size, className })} {...rest} />;
}
function Dialog(props: React.ComponentProps<typeof D.Root>) {
  return <D.Root {...props} />;
}
function DialogContent({
  className,
  children,
  showClose = true,
  ...rest
}: React.ComponentProps<typeof D.Content> & { showClose?: boolean }) {
  return <D.Content {...rest}>{children}</D.Content>;
}
function Accordion(props: React.ComponentProps<typeof A.Root>) {
  return <A.Root {...props} />;
}
const SelectContent = React.forwardRef<
  React.ComponentRef<typeof S.Content>,
  React.ComponentPropsWithoutRef<typeof S.Content>
>(({ className, position = 'popper', ...rest }, ref) => (
  <S.Content ref={ref} position={position} {...rest} />
));
function Checkbox({ className, ...rest }: React.ComponentProps<typeof C.Root>) {
  return <C.Root {...rest} />;
}
function ToggleGroup({
  className,
  variant,
  size,
  ...rest
}: React.ComponentProps<typeof G.Root> & VariantProps<typeof button>) {
  return <G.Root {...rest} />;
}
const TooltipTrigger = T.Trigger;
export { Button, Dialog, DialogContent, Accordion, SelectContent, Checkbox, ToggleGroup, TooltipTrigger };
