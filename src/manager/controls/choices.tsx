import React, { useId, type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { controlOf } from '../../arg-types/types.ts';
import { enumValues, shapeOf } from '../../reference/kinds.ts';
import { getMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { asCollection, collectionOf } from '../../values/collections.ts';
import { isPlainArray, isSameValue } from '../../values/data.ts';
import { useTree } from '../state/panel-context.ts';
import type { ControlProps } from './control.ts';
import { NativeSelect, optionValues } from './select.tsx';

const MOST_VISIBLE = 4;

const Ticks = styled.div(({ theme }) => ({
  display: 'flex',
  flex: 1,
  flexWrap: 'wrap',
  gap: '2px 14px',
  minWidth: 0,
  padding: '4px 0',
  '& label': { display: 'inline-flex', alignItems: 'center', gap: 6, minHeight: 22, cursor: 'pointer' },
  '& input': { margin: 0, accentColor: theme.color.secondary, colorScheme: theme.base },
}));

const ListBox = styled(NativeSelect)({
  height: 'auto',
  padding: 3,
  backgroundImage: 'none',
  '& option': { padding: '2px 5px', borderRadius: 2 },
});

interface Choices {
  labels: string[];
  values: unknown[];
  isPicked(index: number): boolean;
  /** The list with just these options. Those that it has keep their order. */
  listOf(indexes: number[]): unknown[];
}

function useChoices(node: Property, body: Property, given: unknown): Choices {
  const { reference } = useTree();
  const isList = body.type === '$$array';
  const options = isList && body.ofProperty ? shapeOf(reference, body.ofProperty).body : body;
  const values = enumValues(options);
  const value = given === undefined ? getMeta(node, 'defaults') : given;
  const picked = isList ? (isPlainArray(value) ? value : []) : [value];
  const isPicked = (index: number): boolean => picked.some((one) => isSameValue(one, values[index]));
  return {
    labels: (options.properties ?? []).map(({ name }) => name),
    values,
    isPicked,
    listOf: (indexes) =>
      asCollection(
        [
          ...picked.filter((one) => indexes.some((index) => isSameValue(one, values[index]))),
          ...indexes.filter((index) => !isPicked(index)).map((index) => values[index]),
        ],
        collectionOf(body),
      ),
  };
}

/** Radio buttons for one value, or checkboxes for a list. */
export function TickControl({ node, body, value, onChange, input }: ControlProps): ReactElement {
  const { labels, values, isPicked, listOf } = useChoices(node, body, value);
  const group = useId();
  const isList = body.type === '$$array';
  const toggle = (index: number): void =>
    onChange(
      isList ? listOf([...labels.keys()].filter((at) => isPicked(at) !== (at === index))) : values[index],
    );
  return (
    <Ticks
      role={isList ? 'group' : 'radiogroup'}
      aria-label={input['aria-label']}
      style={{ flexDirection: controlOf(node)?.type?.startsWith('inline') ? 'row' : 'column' }}
    >
      {labels.map((label, index) => (
        <label key={index}>
          <input
            type={isList ? 'checkbox' : 'radio'}
            name={group}
            disabled={input.disabled}
            checked={isPicked(index) && (isList || value !== undefined)}
            onChange={() => toggle(index)}
          />
          {label}
        </label>
      ))}
    </Ticks>
  );
}

export function MultiSelectControl({ node, body, value, onChange, input }: ControlProps): ReactElement {
  const { labels, isPicked, listOf } = useChoices(node, body, value);
  const names = optionValues(labels);
  return (
    <ListBox
      {...input}
      multiple
      size={Math.min(labels.length, MOST_VISIBLE)}
      value={names.filter((_, index) => isPicked(index))}
      onChange={(event) => onChange(listOf(Array.from(event.target.selectedOptions, ({ index }) => index)))}
    >
      {labels.map((label, index) => (
        <option key={index} value={names[index]}>
          {label}
        </option>
      ))}
    </ListBox>
  );
}
