import React, { useMemo, type ReactElement, type ReactNode } from 'react';
import { fieldNamed, tupleItem } from '../../reference/kinds.ts';
import { hasMeta, isRequired, numberMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { isPlainArray, isPlainObject, ownValue } from '../../reference/values.ts';
import { GroupedFields } from '../../ui/groups.tsx';
import { List } from '../../ui/styles.ts';
import { ANY, CSS_VALUE, mappingNode, nodeOfValue } from '../controls/value-node.ts';
import { offeredNames, type Offer } from '../state/more-types.ts';
import { useSelected, useTree } from '../state/panel-context.ts';
import { FieldRow, type ChildrenProps } from './field-row.tsx';
import { KeyInput } from './key-input.tsx';
import { OfferedRows, SearchNote } from './offered-rows.tsx';
import { PagedItems } from './pager.tsx';
import type { Place } from './row-actions.tsx';

const NO_OFFERS = new Map<string, Offer>();

/** The rows inside an object, a record, an array or a tuple. */
export function Children({
  node,
  shape: { kind, body },
  discriminator,
  ...around
}: ChildrenProps): ReactElement {
  const { path, value, initial, search, isDisabled } = around;
  const { store, info } = useTree();
  const [name, depth, isRoot] = [path.join('.'), path.length, path.length === 0];
  const row = (
    key: string,
    field: Property,
    place: Place,
    label?: ReactNode,
    reactKey = key,
  ): ReactElement => (
    <FieldRow
      key={reactKey}
      {...around}
      {...{ field, place, label, Children }}
      path={[...path, key]}
      value={ownValue(value, key)}
      initial={ownValue(initial, key)}
    />
  );

  const offers = useSelected(store, ({ more }) => (isRoot && more.offers) || NO_OFFERS);
  const mapped = useMemo(
    () =>
      new Map(
        Object.entries(isRoot ? info.mappings : {}).map(([key, options]) => [
          key,
          mappingNode(fieldNamed(body, key) ?? { ...ANY, name: key }, options, ownValue(initial, key)),
        ]),
      ),
    [info, body, initial, isRoot],
  );

  if (kind === 'array' || kind === 'tuple') {
    const length = isPlainArray(value) ? value.length : 0;
    const fixed =
      kind === 'tuple' ? (body.properties ?? []).filter((item) => !hasMeta(item, 'rest')).length : 0;
    const limits = {
      canGrow: length < (numberMeta(node, 'maxItems') ?? Infinity),
      canShrink: length > (numberMeta(node, 'minItems') ?? 0),
    };
    const item = (index: number): ReactElement => {
      const field = (kind === 'tuple' ? tupleItem(body, index) : body.ofProperty) ?? ANY;
      if (index < fixed) return row(String(index), field, { kind: 'element' }, field.name);
      return row(String(index), field, { kind: 'item', isLast: index === length - 1, ...limits });
    };
    return (
      <List>
        <PagedItems name={name} count={Math.max(length, fixed)} depth={depth} render={item} />
      </List>
    );
  }

  const isShown = (key: string, field: Property): boolean =>
    key !== discriminator &&
    !(isRoot && info.hidden.includes(key)) &&
    (!search || search.matchesText(key) || search.matches(field) || search.leadsToMatch(field));
  const declared = new Set((body.properties ?? []).map((field) => field.name));
  const fields = (body.properties ?? []).filter((field) => isShown(field.name, field));
  // An arg that was unset keeps its row, from which it can be reset.
  const sources = body.ofProperty ? [value] : [initial, value];
  const others = [
    ...new Set(sources.flatMap((source) => Object.keys(isPlainObject(source) ? source : {}))),
  ].filter(
    (key) =>
      !declared.has(key) &&
      !offers.has(key) &&
      isShown(key, body.ofProperty ?? ANY) &&
      (ownValue(value, key) !== undefined || (isRoot && !discriminator && !node.type.startsWith('$$'))),
  );
  const isSet = (key: string): boolean =>
    [initial, value].some((source) => ownValue(source, key) !== undefined);
  const offered = (search ? offeredNames(offers, search.text) : [...offers.keys()].filter(isSet)).filter(
    (key) => !declared.has(key) && !info.hidden.includes(key),
  );
  const fieldRow = (field: Property): ReactElement =>
    row(field.name, mapped.get(field.name) ?? field, { kind: 'field' });
  const other = (index: number): ReactElement => {
    const key = others[index] ?? '';
    if (!body.ofProperty)
      return row(key, mapped.get(key) ?? nodeOfValue(ownValue(value, key) ?? ownValue(initial, key)), {
        kind: 'field',
      });
    // Keyed by position, so that a row keeps its focus through a rename.
    return row(
      key,
      body.ofProperty,
      { kind: 'entry' },
      <KeyInput path={[...path, key]} disabled={isDisabled} isCss={body.ofProperty === CSS_VALUE} />,
      `entry ${index}`,
    );
  };
  return (
    <>
      <List>
        <GroupedFields
          fields={fields}
          depth={depth}
          isAllOpen={Boolean(search)}
          isInUse={(field) => isRequired(field) || ownValue(initial, field.name) !== undefined}
          render={fieldRow}
          afterLoose={
            <>
              <PagedItems name={name || 'args'} count={others.length} depth={depth} render={other} />
              <OfferedRows names={offered} offers={offers} isSearch={Boolean(search)} render={fieldRow} />
            </>
          }
        />
      </List>
      {isRoot && search && <SearchNote hasRows={fields.length + others.length + offered.length > 0} />}
    </>
  );
}
