import { PlusIcon } from '@storybook/icons';
import React, { type ReactElement } from 'react';
import { shapeOf } from '../../reference/kinds.ts';
import { numberMeta } from '../../reference/meta.ts';
import { Mono, Muted, OutlineButton } from '../../ui/styles.ts';
import { collectionOf } from '../../values/collections.ts';
import { isContainer, isPlainArray, isPlainObject, type Fields } from '../../values/data.ts';
import { formerValueAt } from '../../values/lineage.ts';
import { useTree } from '../state/panel-context.ts';
import { MultiSelectControl } from './choices.tsx';
import type { ControlProps } from './control.ts';
import { MOST_IN_SELECT } from './enum.tsx';
import { focusSoon } from './focus.ts';
import { additionTo } from './new-item.ts';
import { CSS_VALUE } from './value-node.ts';

/** The line of an array, a tuple, an object or a record. What is in it has rows of its own. */
export function CollectionControl(props: ControlProps): ReactElement {
  const { path, node, body, value, input, placeholder } = props;
  const { store, reference, info, nameOf } = useTree();
  const isList = body.type === '$$array';
  const size = isPlainArray(value) ? value.length : Object.keys(isPlainObject(value) ? value : {}).length;
  const collection = collectionOf(value);
  const isFull = size >= (numberMeta(node, 'maxItems') ?? Infinity);

  const add = (event: React.MouseEvent): void => {
    const patch = additionTo(
      reference,
      { path, node, body, value },
      formerValueAt(info.initial, store.current([]) as Fields, path),
    );
    // Not every browser gives a pressed button the focus, by which the new item knows itself.
    (event.currentTarget as HTMLElement).focus();
    if (body.ofProperty === CSS_VALUE && !isList)
      focusSoon(event.currentTarget, `Key of ${nameOf(patch.path)}`);
    store.put(patch);
  };

  const item = isList && body.ofProperty ? shapeOf(reference, body.ofProperty) : undefined;
  const isPickable = item?.kind === 'enum' && (item.body.properties?.length ?? 0) <= MOST_IN_SELECT;
  return (
    <>
      {isPickable && <MultiSelectControl {...props} />}
      {!isPickable && !isContainer(value) && <Muted as="em">{placeholder ?? 'not set'}</Muted>}
      {collection && !isPickable && (
        <Mono role="group" aria-label={input['aria-label']}>
          {collection === 'Set' ? 'Set' : 'Map'}({size})
        </Mono>
      )}
      {isContainer(value) && body.ofProperty && !collection && (
        <Muted style={{ flex: 'none' }}>
          {size} {isList ? 'item' : 'key'}
          {size === 1 ? '' : 's'}
        </Muted>
      )}
      {body.ofProperty && (
        <OutlineButton
          type="button"
          aria-label={`Add to ${input['aria-label']}`}
          data-opens
          disabled={input.disabled || isFull}
          onClick={add}
        >
          <PlusIcon size={10} />
          Add
        </OutlineButton>
      )}
    </>
  );
}
