import type { Variant } from '../../generate/variants.ts';
import { isData } from '../../values/data.ts';
import { summarize } from '../../values/summary.ts';
import type { Plan } from './plan.ts';

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  text = '',
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

export const labelOf = (plan: Plan, variant: Variant): string =>
  Object.entries(variant)
    .map(([path, value]) => `${path}: ${plan.nameOf(path, value)}`)
    .join(', ');

/** The box of a cell, which says which variant it is. */
export function boxOf(variant: Variant): HTMLElement {
  const box = element('div', '');
  box.dataset.variant = JSON.stringify(variant, (_, value: unknown) =>
    typeof value === 'bigint' || (Object(value) === value && !isData(value)) ? summarize(value) : value,
  );
  return box;
}

export const errorOf = (message: string): HTMLElement =>
  Object.assign(element('div', 'up-chip up-error', message), { role: 'alert' });

/** Puts cells in order. With two paths they get a row for each value of the first, and a column for each of the second. */
export function arrange(
  holder: HTMLElement,
  plan: Plan,
  cells: { variant: Variant; slot: HTMLElement }[],
): void {
  const { paths, variants } = plan;
  const [across = '', down = ''] = paths.toReversed();
  const isTable = paths.length === 2 && cells.every(({ variant }) => across in variant && down in variant);
  holder.className = isTable ? 'up-cells up-table' : 'up-cells';
  if (!isTable) return holder.replaceChildren(...cells.map(({ slot }) => slot));
  const valuesOf = (path: string): unknown[] =>
    [...new Set(variants.map((variant) => variant[path]))].filter((value) =>
      cells.some(({ variant }) => variant[path] === value),
    );
  const rows = valuesOf(down);
  const columns = valuesOf(across);
  const head = (path: string, value: unknown): HTMLElement =>
    element('div', 'up-chip up-head', labelOf(plan, { [path]: value }));
  const at = (row: unknown, column: unknown): HTMLElement =>
    cells.find(({ variant }) => variant[down] === row && variant[across] === column)?.slot ??
    element('div', '');
  holder.style.setProperty('--up-columns', String(columns.length));
  holder.replaceChildren(
    element('div', ''),
    ...columns.map((column) => head(across, column)),
    ...rows.flatMap((row) => [head(down, row), ...columns.map((column) => at(row, column))]),
  );
}

/** The buttons that turn to another page of cells. */
export function pagerOf(first: number, end: number, count: number, turn: (by: number) => void): HTMLElement {
  const pager = element('nav', 'up-pager');
  const button = (text: string, by: number, isEnd: boolean): HTMLElement =>
    Object.assign(element('button', 'up-chip', text), {
      type: 'button',
      ariaDisabled: String(isEnd),
      onclick: () => isEnd || turn(by),
    });
  pager.ariaLabel = 'Pages of variants';
  pager.append(
    button('Previous page', -1, first === 0),
    element('span', 'up-chip up-head', `${first + 1} to ${end} of ${count}`),
    button('Next page', 1, end === count),
  );
  return pager;
}
