import React, { useMemo, type ReactElement, type ReactNode } from 'react';
import { leftOutOf } from '../../reference/closed.ts';
import { packageOf } from '../../reference/inherited.ts';
import { isRequired, isUsable } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { GroupedFields } from '../../ui/groups.tsx';
import { pickAlternative } from '../../validation/alternatives.ts';
import { isPlainObject, NEW_FUNCTION, ownValue } from '../../values/data.ts';
import { ANY, CSS_VALUE, nodeOfValue } from '../controls/value-node.ts';
import { useMatches } from '../outline/use-matches.ts';
import { offeredNames, type Offer } from '../state/more-types.ts';
import { useSelected, useTree } from '../state/panel-context.ts';
import type { ChildrenProps } from './field-row.tsx';
import { hasKeyIn } from './items.ts';
import { KeyInput } from './key-input.tsx';
import { FieldList } from './layout.tsx';
import { OfferedRows, SearchNote } from './offered-rows.tsx';
import { PagedItems } from './pager.tsx';
import type { RowPosition } from './row-actions.tsx';
import { useFold } from './use-fold.tsx';
import { useIsWanted } from './use-open.ts';

const NO_OFFERS = new Map<string, Offer>();

interface ObjectRowsProps extends ChildrenProps {
  row(key: string, field: Property, place: RowPosition, label?: ReactNode): ReactElement;
}

/** An object's fields, then the keys that its type lacks; for the props, also those that `extends` names. */
export function ObjectRows({
  node,
  shape: { body },
  discriminator,
  row,
  ...around
}: ObjectRowsProps): ReactElement {
  const { path, value, initial, search, isDisabled } = around;
  const { store, reference, pairs, nameOf, indent, group } = useTree();
  const depth = indent + path.length;
  const isRoot = path.length === 0;
  const isWanted = useIsWanted();
  const groups = useSelected(store, (state) => state.groups);
  const inArgs = useMemo(() => groups.filter(({ arg }) => arg !== undefined), [groups]);
  const found = useMatches(store, inArgs, search?.text ?? '');
  const leadsToElement = (key: string): boolean =>
    found.some(({ group: { arg } }) => `${arg}.`.startsWith(`${nameOf([...path, key])}.`));
  const offers = useSelected(store, ({ more }) => (isRoot && more.offers) || NO_OFFERS);
  const hidden = useSelected(store, ({ story }) => story?.status.hidden);
  const isHidden = (key: string): boolean => hidden?.includes([...path, key].join('.')) ?? false;
  const isSet = (key: string): boolean =>
    [initial, value].some((source) => ownValue(source, key) !== undefined);
  const isShown = (key: string, field: Property): boolean =>
    key !== discriminator &&
    !isHidden(key) &&
    (isUsable(field) || isSet(key)) &&
    (!search ||
      search.matchesText(key) ||
      search.matches(field) ||
      search.leadsToMatch(field) ||
      search.findsIn(ownValue(value, key), [...path, key]) ||
      hasKeyIn(ownValue(value, key), search) ||
      leadsToElement(key));

  const declared = new Set((body.properties ?? []).map((field) => field.name));
  const fields = (body.properties ?? []).filter((field) => isShown(field.name, field));
  const { shown, more } = useFold(
    node,
    fields,
    path,
    isSet,
    (!isRoot || (group?.name === group?.arg && group !== undefined)) && !search,
  );
  // An arg that was unset keeps its row, from which it can be reset.
  const sources = body.ofProperty ? [value] : [initial, value];
  const given = sources
    .flatMap((source) => Object.keys(isPlainObject(source) ? source : {}))
    .filter(
      (key) =>
        ownValue(value, key) !== undefined || (isRoot && !discriminator && !node.type.startsWith('$$')),
    );
  // A native element's `onChange` needs a row to be linked from.
  const bindable = isRoot ? [...pairs].filter(([, prop]) => isSet(prop)).map(([callback]) => callback) : [];
  // No type lists these, and a component that passes attributes on takes them all.
  const takesAttributes = isRoot && leftOutOf(reference.definitions[0] ?? {}).length > 0;
  const wanted = takesAttributes && search && /^data-[\w-]+$/.test(search.text) ? [search.text] : [];
  const others = [...new Set([...given, ...bindable, ...wanted])].filter(
    (key) => !declared.has(key) && !offers.has(key) && isShown(key, body.ofProperty ?? ANY),
  );
  const isOfAlternative = (key: string): boolean =>
    offers.get(key)?.only?.includes(pickAlternative(reference, node, value)) ?? true;
  const offered = (
    search
      ? offeredNames(offers, search.text).filter((key) => isSet(key) || isOfAlternative(key))
      : [...offers.keys()].filter((key) => isSet(key) || bindable.includes(key))
  ).filter((key) => !declared.has(key) && !isHidden(key));

  const fieldRow = (field: Property): ReactElement => row(field.name, field, { kind: 'field' });
  const other = (index: number): ReactElement => {
    const key = others[index] ?? '';
    const example =
      ownValue(value, key) ??
      ownValue(initial, key) ??
      (bindable.includes(key) ? NEW_FUNCTION : wanted.includes(key) ? '' : undefined);
    if (!body.ofProperty) return row(key, nodeOfValue(example), { kind: 'field' });
    const label = (
      <KeyInput
        path={[...path, key]}
        disabled={isDisabled}
        isCss={body.ofProperty === CSS_VALUE}
        reserved={declared}
      />
    );
    return row(key, body.ofProperty, { kind: 'entry' }, label);
  };
  return (
    <>
      <FieldList
        owners={search ? [] : [node, body, ...(isRoot && reference.context ? [reference.context] : [])]}
      >
        <GroupedFields
          fields={shown}
          depth={depth}
          isAllOpen={Boolean(search)}
          isInUse={(field) =>
            isRequired(field) ||
            (group !== undefined && packageOf(reference, field) === undefined) ||
            ownValue(initial, field.name) !== undefined
          }
          isWanted={(field) => isWanted(nameOf([...path, field.name]))}
          render={fieldRow}
          afterLoose={
            <>
              <PagedItems name={nameOf(path) || 'args'} count={others.length} depth={depth} render={other} />
              <OfferedRows names={offered} offers={offers} isSearch={Boolean(search)} render={fieldRow} />
              {more}
            </>
          }
        />
      </FieldList>
      {isRoot && search && !group && (
        <SearchNote hasRows={fields.length + others.length + offered.length > 0} />
      )}
    </>
  );
}
