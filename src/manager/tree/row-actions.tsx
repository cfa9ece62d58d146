import { ArrowDownIcon, ArrowUpIcon, CloseAltIcon, CopyIcon, TrashIcon, UndoIcon } from '@storybook/icons';
import React, { useContext, type ReactElement, type ReactNode } from 'react';
import { styled } from 'storybook/theming';
import type { Property } from '../../reference/types.ts';
import { Mono, NARROW, QuietButton } from '../../ui/styles.ts';
import type { Path } from '../../values/data.ts';
import type { Patch } from '../../values/patch.ts';
import { focusSoon } from '../controls/focus.ts';
import { copyOfItem } from '../controls/new-item.ts';
import { useTree } from '../state/panel-context.ts';
import { RevealContext } from './pager.tsx';
import { VaryButton } from './vary-button.tsx';

export const ActionBar = styled.div(({ theme }) => ({
  display: 'flex',
  flex: 'none',
  justifyContent: 'flex-end',
  minWidth: 56,
  marginLeft: 'auto',
  // Still focusable, and shown by the focus.
  '@media (hover: hover)': {
    '[data-row]:not(:hover, :focus-within) & > :not([data-lasting])': { opacity: 0 },
  },
  [NARROW]: {
    position: 'absolute',
    top: 4,
    right: 6,
    minWidth: 0,
    borderRadius: 4,
    '[data-row]:is(:hover, :focus-within) &': { background: theme.background.content },
  },
}));

/** Where a row stands in its parent, which decides how it can be taken out. */
export type RowPosition =
  | { kind: 'field' | 'entry' | 'element' }
  | { kind: 'item'; list: Property; isLast: boolean; canGrow: boolean; canShrink: boolean };

interface RowActionsProps {
  path: Path;
  place: RowPosition;
  value: unknown;
  initial: unknown;
  isChanged: boolean;
  canUnset: boolean;
  isNullable: boolean;
}

export function RowActions({
  path,
  place,
  value,
  initial,
  isChanged,
  canUnset,
  isNullable,
}: RowActionsProps): ReactElement {
  const { store, reference, nameOf } = useTree();
  const name = nameOf(path);
  const list = path.slice(0, -1);
  const index = Number(path.at(-1));
  const itemName = (at: number): string => nameOf([...list, String(at)]);
  const reveal = useContext(RevealContext);
  const edit = (patch: Patch) => () => store.put(patch);
  const duplicate = (node: Property): void => {
    const copy = copyOfItem(reference, node, store.current(list) as unknown[], index);
    store.put({ path: list, splice: { start: index + 1, remove: 0, items: [copy] } });
    reveal(index + 1);
  };
  const action = (
    label: string,
    content: ReactNode,
    run: () => void,
    focus: string[],
    extra: object = {},
  ): ReactElement => (
    <QuietButton
      type="button"
      aria-label={label}
      title={label}
      onClick={(event) => {
        focusSoon(
          event.currentTarget,
          ...focus,
          name,
          `Add to ${name}`,
          `Collapse ${name}`,
          `Expand ${name}`,
          `Add to ${nameOf(list)}`,
        );
        run();
      }}
      {...extra}
    >
      {content}
    </QuietButton>
  );
  const move = (to: number, way: string, icon: ReactNode, disabled: boolean): ReactElement =>
    action(
      `Move ${name} ${way}`,
      icon,
      () => (store.put({ path: list, move: { from: index, to } }), reveal(to)),
      [way, 'up', 'down'].map((next) => `Move ${itemName(to)} ${next}`),
      { disabled },
    );
  // An item that the story did not have is removed, not reset.
  const canReset = isChanged && (place.kind !== 'item' || initial !== undefined);

  return (
    <ActionBar data-actions>
      {isNullable &&
        value !== null &&
        action(`Set ${name} to null`, <Mono>null</Mono>, edit({ path, value: null }), [])}
      {place.kind === 'item' && (
        <>
          {move(index - 1, 'up', <ArrowUpIcon size={12} />, index === 0)}
          {move(index + 1, 'down', <ArrowDownIcon size={12} />, place.isLast)}
          {action(
            `Duplicate ${name}`,
            <CopyIcon size={12} />,
            () => duplicate(place.list),
            [`Duplicate ${name}`, `Duplicate ${itemName(index + 1)}`],
            { disabled: !place.canGrow },
          )}
          {action(
            `Remove ${name}`,
            <TrashIcon size={12} />,
            edit({ path: list, splice: { start: index, remove: 1, items: [] } }),
            [`Remove ${name}`, `Remove ${itemName(index - 1)}`],
            { disabled: !place.canShrink },
          )}
        </>
      )}
      {place.kind === 'entry' && action(`Remove ${name}`, <TrashIcon size={12} />, edit({ path }), [])}
      {canUnset &&
        value !== undefined &&
        action(`Unset ${name}`, <CloseAltIcon size={10} />, edit({ path }), [`Listen to ${name}`])}
      {canReset &&
        action(`Reset ${name}`, <UndoIcon size={12} />, () => store.reset(path), [`Listen to ${name}`], {
          'data-lasting': '',
        })}
      <VaryButton path={path} />
    </ActionBar>
  );
}
