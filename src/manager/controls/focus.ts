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
