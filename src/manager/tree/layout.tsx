import React, { type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { styled } from 'storybook/theming';
import { tagOption } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { List, tint } from '../../ui/styles.ts';
import { isPlainObject, ownValue } from '../../values/data.ts';

const CONTAINER = 'x-layout-container';
const POSITION = 'x-layout-pos';

type Tagged = Pick<Property, 'meta'>;

const Grid = styled(List)(({ theme }) => ({
  display: 'grid',
  '& > li': { minWidth: 0, borderBottom: `1px solid ${tint(theme, 0.08)}` },
  '& > li > [data-row]:last-child': { borderBottom: 0 },
  '& > li:not([data-field])': { gridColumn: '1 / -1' },
}));

function setting(layout: unknown, ...names: string[]): string | undefined {
  return names.map((name) => ownValue(layout, name)?.toString()).find(Boolean);
}

export function cellStyle(field: Property): CSSProperties | undefined {
  const position = tagOption(field, POSITION);
  if (!position) return undefined;
  return { gridColumn: setting(position, 'column', 'columns'), gridRow: setting(position, 'rows', 'row') };
}

export const layoutFaults = (field: Property): string[] =>
  [CONTAINER, POSITION]
    .filter((name) => !isPlainObject(tagOption(field, name) ?? {}))
    .map((name) => `@${name} is malformed: a JSON object is expected`);

/** The list of an object's rows: a grid, where the first of its `owners` with a layout says so. */
export function FieldList({ owners, children }: { owners: Tagged[]; children: ReactNode }): ReactElement {
  const layout = owners.map((owner) => tagOption(owner, CONTAINER)).find(isPlainObject);
  if (!layout) return <List>{children}</List>;
  const style = {
    gridTemplateColumns: setting(layout, 'columns'),
    gridTemplateRows: setting(layout, 'rows'),
    gap: setting(layout, 'gap'),
  };
  return (
    <Grid data-grid style={style}>
      {children}
    </Grid>
  );
}
