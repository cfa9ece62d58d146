import type { Api, Events, First, PerScreen, Point, PressProps, Rich, StyleProps } from 'kit';

export interface Order {
  /** Unique. */
  id: string;
  state: 'open' | 'paid';
  parent?: Order;
}

export const Button = ({ busy = false }: Omit<PressProps, 'sx'> & { busy?: boolean; order?: Order }) => (
  <b hidden={busy} />
);

export const Box = ({ bg }: StyleProps & Events & { tone?: PerScreen<'calm' | 'loud'> }) => <b title={bg} />;

export const Grid = (_: { api: Api; layout: First; onPick(at: Point, rich: Rich): void }) => <table />;
