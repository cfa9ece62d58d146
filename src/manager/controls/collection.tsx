import { PlusIcon } from '@storybook/icons';
import React, { type ReactElement } from 'react';
import { fieldNamed } from '../../reference/kinds.ts';
import { getMeta, numberMeta } from '../../reference/meta.ts';
import { startingItem, startingValue } from '../../reference/starting-value.ts';
import { isContainer, isPlainArray, isPlainObject, ownValue } from '../../reference/values.ts';
import { Muted, OutlineButton } from '../../ui/styles.ts';
import { useTree } from '../state/panel-context.ts';
import type { ControlProps } from './control.ts';
import { focusSoon } from './focus.ts';
import { ANY, CSS_VALUE, nodeOfValue } from './value-node.ts';

/** The line of an array, a tuple, an object or a record. What is in it has rows of its own. */
export function CollectionControl({
  path,
  node,
  body,
  value,
  input,
  placeholder,
}: ControlProps): ReactElement {
  const { store, reference } = useTree();
  const isList = body.type === '$$array';
  const size = isPlainArray(value) ? value.length : Object.keys(isPlainObject(value) ? value : {}).length;
  const isFull = size >= (numberMeta(node, 'maxItems') ?? Infinity);

  const add = (event: React.MouseEvent): void => {
    // An unset list shows its default, so that is what is added to.
    const fallback = value === undefined ? getMeta(node, 'defaults') : undefined;
    if (isList) {
      const items = [value, fallback].find(isPlainArray) ?? [];
      const list =
        body.ofProperty === ANY
          ? { ...body, ofProperty: nodeOfValue(items.at(-1)) }
          : { ...body, meta: node.meta };
      const item = startingItem(reference, list, items) ?? null;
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

  return (
    <>
      {!isContainer(value) && <Muted as="em">{placeholder ?? 'not set'}</Muted>}
      {isContainer(value) && body.ofProperty && (
        <Muted>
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
