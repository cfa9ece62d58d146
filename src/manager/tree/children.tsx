import React, { useMemo, type ReactElement, type ReactNode } from 'react';
import { tupleItem } from '../../reference/kinds.ts';
import { hasMeta, numberMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { List } from '../../ui/styles.ts';
import { isPlainArray, Opaque, ownValue } from '../../values/data.ts';
import { idAt } from '../../values/identity.ts';
import { formerValue } from '../../values/lineage.ts';
import { listNode } from '../controls/new-item.ts';
import { ANY } from '../controls/value-node.ts';
import { useTree } from '../state/panel-context.ts';
import { FieldRow, type ChildrenProps } from './field-row.tsx';
import { hasKeyIn } from './items.ts';
import { ObjectRows } from './object-rows.tsx';
import { PagedItems } from './pager.tsx';
import type { RowPosition } from './row-actions.tsx';
import { useIsWanted } from './use-open.ts';

/** The rows inside an object, a record, an array or a tuple. */
export function Children(props: ChildrenProps): ReactElement {
  const {
    node,
    shape: { kind, body },
    discriminator: _,
    ...around
  } = props;
  const { path, value, initial, search } = around;
  const row = (key: string, field: Property, place: RowPosition, label?: ReactNode): ReactElement => (
    <FieldRow
      key={idAt(value, key)}
      {...around}
      {...{ field, place, label, Children }}
      path={[...path, key]}
      value={ownValue(value, key)}
      initial={formerValue(initial, value, key)}
    />
  );
  const list = useMemo(() => listNode(node, body), [node, body]);
  const { nameOf, indent } = useTree();
  const isWanted = useIsWanted();
  if (kind !== 'array' && kind !== 'tuple') return <ObjectRows {...props} row={row} />;

  const length = isPlainArray(value) ? value.length : 0;
  const fixed =
    kind === 'tuple' ? (body.properties ?? []).filter((item) => !hasMeta(item, 'rest')).length : 0;
  const limits = {
    list,
    canGrow: length < (numberMeta(node, 'maxItems') ?? Infinity),
    canShrink: length > (numberMeta(node, 'minItems') ?? 0),
  };
  const item = (index: number): ReactElement => {
    const field = (kind === 'tuple' ? tupleItem(body, index) : body.ofProperty) ?? ANY;
    if (index < fixed) return row(String(index), field, { kind: 'element' }, field.name);
    return row(String(index), field, { kind: 'item', isLast: index === length - 1, ...limits });
  };
  const isShown = (index: number): boolean => {
    const own = ownValue(value, String(index));
    return (
      !search ||
      search.leadsToMatch(body) ||
      search.findsIn(own, [...path, String(index)]) ||
      hasKeyIn(own, search) ||
      own instanceof Opaque
    );
  };
  const shown = [...Array(Math.max(length, fixed)).keys()].filter(isShown);
  return (
    <List>
      <PagedItems
        name={nameOf(path)}
        count={shown.length}
        wanted={shown.findIndex((index) => isWanted(nameOf([...path, String(index)])))}
        depth={indent + path.length}
        render={(at) => item(shown[at] ?? at)}
      />
    </List>
  );
}
