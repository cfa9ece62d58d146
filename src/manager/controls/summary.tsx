import React, { type ReactElement } from 'react';
import { Mono, Muted } from '../../ui/styles.ts';
import { summarize } from '../../values/summary.ts';
import type { ControlProps } from './control.ts';

/** An element, a Map, an instance: shown, and left as it is. */
export function SummaryControl({ value, input, placeholder }: ControlProps): ReactElement {
  return (
    <span role="group" aria-label={input['aria-label']}>
      {value === undefined ? (
        <Muted as="em">{placeholder ?? 'not set'}</Muted>
      ) : (
        <Mono>{summarize(value)}</Mono>
      )}
    </span>
  );
}
