import React, { useMemo, type ReactElement } from 'react';
import { enumValues } from '../../reference/kinds.ts';
import { getMeta } from '../../reference/meta.ts';
import { isSameValue } from '../../values/data.ts';
import { summarize } from '../../values/summary.ts';
import { Combobox } from './combobox.tsx';
import type { ControlProps } from './control.ts';
import { Select } from './select.tsx';

export const MOST_IN_SELECT = 30;

export function EnumControl({ node, body, value, onChange, input, placeholder }: ControlProps): ReactElement {
  const [labels, values] = useMemo(
    () => [(body.properties ?? []).map(({ name }) => name), enumValues(body)],
    [body],
  );
  const Chooser = labels.length > MOST_IN_SELECT ? Combobox : Select;
  const byDefault = value === undefined ? labels[values.indexOf(getMeta(node, 'defaults'))] : undefined;
  const empty =
    value === undefined || value === null
      ? byDefault === undefined
        ? placeholder
        : `${byDefault} (default)`
      : summarize(value);
  return (
    <Chooser
      input={input}
      labels={labels}
      index={value === undefined ? -1 : values.findIndex((one) => isSameValue(one, value))}
      empty={empty}
      onPick={(index) => onChange(values[index])}
    />
  );
}
