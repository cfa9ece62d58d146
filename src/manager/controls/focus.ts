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
