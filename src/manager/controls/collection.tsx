import { PlusIcon } from '@storybook/icons';
import React, { type ReactElement } from 'react';
import { fieldNamed, shapeOf } from '../../reference/kinds.ts';
import { getMeta, numberMeta } from '../../reference/meta.ts';
import { startingValue } from '../../reference/starting-value.ts';
import { isContainer, isPlainArray, isPlainObject, ownValue, valueAt } from '../../reference/values.ts';
import { Muted, OutlineButton } from '../../ui/styles.ts';
import { useTree } from '../state/panel-context.ts';
import { MultiSelectControl } from './choices.tsx';
import type { ControlProps } from './control.ts';
import { MOST_IN_SELECT } from './enum.tsx';
import { focusSoon } from './focus.ts';
import { newItem } from './new-item.ts';
import { CSS_VALUE } from './value-node.ts';

/** The line of an array, a tuple, an object or a record. What is in it has rows of its own. */
export function CollectionControl(props: ControlProps): ReactElement {
  const { path, node, body, value, input, placeholder } = props;
  const { store, reference, info } = useTree();
  const isList = body.type === '$$array';
  const size = isPlainArray(value) ? value.length : Object.keys(isPlainObject(value) ? value : {}).length;
  const isFull = size >= (numberMeta(node, 'maxItems') ?? Infinity);

  const add = (event: React.MouseEvent): void => {
    // An unset list shows its default, so that is what is added to.
    const fallback = value === undefined ? getMeta(node, 'defaults') : undefined;
    if (isList) {
      const items = [value, fallback].find(isPlainArray) ?? [];
      const siblings =
        [items, valueAt(info.initial, path)].filter(isPlainArray).find((list) => list.length > 0) ?? [];
      const item = newItem(reference, { ...body, meta: node.meta }, items, siblings);
      const patch =
        items === value
          ? { path, splice: { start: size, remove: 0, items: [item] } }
          : { path, value: [...items, item] };
      return store.put(patch);
    }
    let key = 'key';
    for (let count = 2; ownValue(value, key) !== undefined || fieldNamed(body, key); count += 1)
      key = `key${count}`;
    if (body.ofProperty === CSS_VALUE) focusSoon(event.currentTarget, `Key of ${[...path, key].join('.')}`);
    store.put({
      path: [...path, key],
      value: (body.ofProperty && startingValue(reference, body.ofProperty)) ?? null,
    });
  };

  const item = isList && body.ofProperty ? shapeOf(reference, body.ofProperty) : undefined;
  const isPickable = item?.kind === 'enum' && (item.body.properties?.length ?? 0) <= MOST_IN_SELECT;
  return (
    <>
      {isPickable && <MultiSelectControl {...props} />}
      {!isPickable && !isContainer(value) && <Muted as="em">{placeholder ?? 'not set'}</Muted>}
      {isContainer(value) && body.ofProperty && (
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
