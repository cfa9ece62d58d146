import React, { type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { shapeOf } from '../../reference/kinds.ts';
import type { Property } from '../../reference/types.ts';
import { rulesOf } from '../../rules/index.ts';
import { Notice } from '../../ui/row.tsx';
import { dangerColor, Mono, Muted, OutlineButton } from '../../ui/styles.ts';
import { isOfKind } from '../../validation/alternatives.ts';
import { examplesOf } from '../../validation/tagged-values.ts';
import { ownValue, type Path } from '../../values/data.ts';
import { summarize } from '../../values/summary.ts';
import { useSelected, useTree } from '../state/panel-context.ts';
import { layoutFaults } from './layout.tsx';

const Examples = styled.div({
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: 4,
  marginTop: 4,
  fontSize: 12,
});

export const Problem = styled.div(({ theme }) => ({
  marginTop: 3,
  color: dangerColor(theme),
  fontSize: 12,
  overflowWrap: 'anywhere',
}));

const LONGEST_EXAMPLE = 40;

/** A field's `@example` values, one click each. An example that shows usage, such as `m="4"`, is no value. */
export function ExampleButtons({ field, path }: { field: Property; path: Path }): ReactElement | null {
  const { store, reference, nameOf } = useTree();
  const isValue = (example: unknown): boolean =>
    isOfKind(reference, shapeOf(reference, field), example) && !/\n|^\w+=["{]/.test(String(example));
  const examples = examplesOf(field).filter(isValue);
  if (examples.length === 0) return null;
  return (
    <Examples>
      <Muted>Try</Muted>
      {examples.map((value, index) => (
        <OutlineButton
          key={index}
          type="button"
          aria-label={`Use ${summarize(value)} for ${nameOf(path)}`}
          onClick={() => store.put({ path, value })}
        >
          <Mono>{(typeof value === 'string' ? value : summarize(value, 2)).slice(0, LONGEST_EXAMPLE)}</Mono>
        </OutlineButton>
      ))}
    </Examples>
  );
}

/** Says that an element's prop is written as code, and so may have another value in the next render. */
export function Expression({
  path,
  isOverridden,
}: {
  path: Path;
  isOverridden: boolean;
}): ReactElement | null {
  const { info } = useTree();
  const code = path.length === 1 && ownValue(info.expressions, path[0] ?? '');
  return code ? (
    <Muted as="div" style={{ marginTop: 3, fontSize: 12 }}>
      {isOverridden ? 'Overrides' : 'From'} the expression <Mono>{String(code)}</Mono>
    </Muted>
  ) : null;
}

/** What does not work as it was written: a malformed tag, an effect that threw, a link that cannot be made. */
export function Faults({ field, path }: { field: Property; path: Path }): ReactElement {
  const note = useSelected(useTree().store, ({ story }) => ownValue(story?.status.notes, path.join('.')));
  const faults = [...(rulesOf(field)?.faults ?? []), ...layoutFaults(field), ...(note ? [String(note)] : [])];
  return (
    <>
      {faults.map((fault) => (
        <Notice key={fault}>{fault}</Notice>
      ))}
    </>
  );
}

/** What is wrong with the value at a path. */
export function useProblem(path: Path | undefined): string | undefined {
  return useSelected(useTree().store, ({ story }) => path && story?.problemAt.get(JSON.stringify(path)));
}

/** What a closed row hides. */
export function useProblemsBelow(path: Path | undefined): string | undefined {
  const count = useSelected(
    useTree().store,
    ({ story }) => path && story?.problemsBelow.get(JSON.stringify(path)),
  );
  return count ? `${count} ${count === 1 ? 'problem' : 'problems'} inside` : undefined;
}
