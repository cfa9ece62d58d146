import { GridIcon } from '@storybook/icons';
import React, { useMemo, type ReactElement } from 'react';
import { varyingPath } from '../../generate/varying.ts';
import { QuietButton } from '../../ui/styles.ts';
import type { Path } from '../../values/data.ts';
import { useSelected, useTree } from '../state/panel-context.ts';

/** Shows the story once for each value of a row, where that is an enum, a boolean or a discriminant. */
export function VaryButton({ path }: { path: Path }): ReactElement | null {
  const {
    store: { root: store },
    reference,
    nameOf,
  } = useTree();
  const canVary = useSelected(store, ({ story }) => story?.info.canVary);
  const name = nameOf(path);
  const key = JSON.stringify(path);
  const own = useMemo(() => {
    const varying = canVary ? varyingPath(reference, JSON.parse(key) as Path) : undefined;
    return varying && nameOf(varying);
  }, [canVary, reference, key, nameOf]);
  const isOwn = (one: string): boolean => one === own || one === name;
  const isOn = useSelected(store, ({ story }) => story?.status.varied?.some(isOwn) ?? false);
  if (own === undefined) return null;
  return (
    <QuietButton
      type="button"
      aria-label={`Vary ${name}`}
      title={`Show the story once for each ${name}`}
      aria-pressed={isOn}
      data-lasting=""
      onClick={() => store.vary((varied) => (isOn ? varied.filter((one) => !isOwn(one)) : [...varied, own]))}
    >
      <GridIcon size={12} />
    </QuietButton>
  );
}
