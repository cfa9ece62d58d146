import * as React from 'react';
import RSelect, {
  type Props,
  type GroupBase,
  type StylesConfig,
  type OptionProps,
  components,
} from 'react-select';
import Async, { type AsyncProps } from 'react-select/async';

interface Choice {
  value: string;
  label: string;
}
export function Select<O, M extends boolean = false, G extends GroupBase<O> = GroupBase<O>>({
  label,
  ...rest
}: Props<O, M, G> & { label?: string }) {
  return <RSelect {...rest} />;
}
export function TagSelect(props: Omit<Props<Choice, true>, 'isMulti'>) {
  return <RSelect isMulti {...props} />;
}
export function UserSearch(props: AsyncProps<Choice, false, GroupBase<Choice>>) {
  return <Async {...props} />;
}
export function Simple(props: { options: Choice[]; styles?: StylesConfig<Choice, false> }) {
  return <RSelect {...props} />;
}
export function Option(props: OptionProps<Choice>) {
  return <components.Option {...props} />;
}
export { default as Creatable } from 'react-select/creatable';
