/** Moves the focus once React has rendered, because the element that had it is about to go. */
export function focusSoon(from: Element, ...labels: string[]): void {
  const panel = from.closest('[data-narrow]');
  requestAnimationFrame(() => {
    const candidates = labels.map((label) =>
      panel?.querySelector<HTMLElement>(`[aria-label="${CSS.escape(label)}"]:not(:disabled)`),
    );
    (candidates.find(Boolean) ?? panel?.querySelector<HTMLElement>('input[type="search"]'))?.focus();
  });
}

/** When the row that has the focus is taken away, as by an undo, the tree gets it. Else the next key would be the browser's. */
export function keepFocusIn(panel: HTMLElement): () => void {
  let last: Element | undefined;
  const note = ({ target }: Event): void => void (last = target as Element);
  const observer = new MutationObserver(() => {
    if (last && !last.isConnected && document.activeElement === document.body)
      panel.querySelector<HTMLElement>('[data-tree]')?.focus({ preventScroll: true });
  });
  panel.addEventListener('focusin', note);
  observer.observe(panel, { childList: true, subtree: true });
  return () => (observer.disconnect(), panel.removeEventListener('focusin', note));
}

/** Whether the button that has just been pressed is the Add of this list. */
export const isBeingAddedTo = (name: string): boolean =>
  document.activeElement?.getAttribute('aria-label') === `Add to ${name}`;

/** Brings a row into view, with the focus in its first control. */
export function focusRow(row: Element): void {
  row.scrollIntoView({ block: 'nearest' });
  const controls = ['input, textarea, select', 'button'].map((kinds) =>
    row.querySelector<HTMLElement>(`:is(${kinds}):not(:disabled)`),
  );
  controls.find(Boolean)?.focus();
}

/** For the `ref` of a row that has just been added. */
export const focusOnce = (row: Element | null): void =>
  void (row && requestAnimationFrame(() => focusRow(row)));

/** Brings an element's rows to the top, with the focus in its text, else in a prop that is written, else in any. */
export function focusGroup(name: string, written: string[]): void {
  const find = (selector: string): Element | null => document.querySelector(`[data-tree] ${selector}`);
  const names = [...written.filter((prop) => prop.startsWith('children')), ...written];
  const group = find(`:is([data-group="${CSS.escape(name)}"], [data-field="${CSS.escape(name)}"])`);
  const rows = names.map((prop) => find(`[data-field="${CSS.escape(`${name}.${prop}`)}"]`));
  const row = rows.find(Boolean) ?? group?.querySelector('[data-field]') ?? group;
  group?.scrollIntoView({ block: 'start' });
  if (row) focusRow(row);
}

/** For the `ref` of a row that a link has edited. */
export const scrollOnce = (row: Element | null): void =>
  void (row && requestAnimationFrame(() => row.scrollIntoView({ block: 'center' })));
