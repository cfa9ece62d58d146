import * as React from 'react';
import {
  type ColumnDef,
  type Column,
  type ReactTable,
  type Row,
  type RowData,
  type SortingState,
  type OnChangeFn,
  type StockFeatures,
  tableFeatures,
  rowSortingFeature,
  rowPaginationFeature,
} from '@tanstack/react-table';

const features = tableFeatures({ rowSortingFeature, rowPaginationFeature });
type Features = typeof features;
interface User {
  id: string;
  name: string;
  role: 'admin' | 'guest';
}
export function DataTable<T extends RowData>({
  columns,
  data,
  density = 'normal',
}: {
  columns: ColumnDef<Features, T>[];
  data: T[];
  density?: 'compact' | 'normal';
}) {
  return <table />;
}
export function ColumnHeader<T extends RowData, V>({
  column,
  title,
}: { column: Column<Features, T, V>; title: string } & React.HTMLAttributes<HTMLDivElement>) {
  return <div>{title}</div>;
}
export function Pagination<T extends RowData>({ table }: { table: ReactTable<Features, T> }) {
  return <nav />;
}
export function UserTable(props: {
  columns: ColumnDef<StockFeatures, User>[];
  sorting: SortingState;
  onSortingChange: OnChangeFn<SortingState>;
  onRowClick?: (row: Row<StockFeatures, User>) => void;
}) {
  return <table />;
}
