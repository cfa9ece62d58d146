import type { Extent } from '../frames/host.ts';

/** Room for a shadow or a ring of focus. */
const MARGIN = 8;

/** The part of this page that has the story in it, with its menus and dialogs. A backdrop does not count. */
export function extentOfPage(): Extent {
  const boxes: DOMRect[] = [];
  const visit = (node: Element): void => {
    const style = getComputedStyle(node);
    const box = node.getBoundingClientRect();
    if (style.display === 'none') return;
    const isBackdrop =
      style.position === 'fixed' && box.width >= innerWidth - 20 && box.height >= innerHeight;
    const isShown =
      box.width > 1 && box.height > 1 && box.right > 0 && box.left < innerWidth && box.bottom > 0;
    if (
      isShown &&
      !isBackdrop &&
      style.visibility !== 'hidden' &&
      (node.id === 'storybook-root' || isDrawn(node, style))
    )
      boxes.push(box);
    if (style.overflow === 'visible' || isBackdrop)
      for (const child of [...node.children, ...(node.shadowRoot?.children ?? [])]) visit(child);
  };
  for (const node of [...document.body.children, ...document.querySelectorAll(':modal, :popover-open')])
    visit(node);
  const pageHeight = Math.max(innerHeight, document.getElementById('storybook-root')?.offsetHeight ?? 0);
  if (boxes.length === 0) return { left: 0, top: 0, width: 0, height: 0, pageHeight };
  const edge = (side: 'left' | 'top' | 'right' | 'bottom', pick: (...values: number[]) => number): number =>
    Math.round(boxes.reduce((found, box) => pick(found, box[side]), (boxes[0] as DOMRect)[side]));
  const left = Math.max(edge('left', Math.min) - MARGIN, 0);
  const top = Math.max(edge('top', Math.min) - MARGIN, 0);
  const right = Math.min(edge('right', Math.max) + MARGIN, innerWidth);
  const bottom = Math.min(edge('bottom', Math.max) + MARGIN, pageHeight);
  return { left, top, width: right - left, height: bottom - top, pageHeight };
}

/** An empty element that only holds a place, as one for toasts does, is not. */
const isDrawn = (node: Element, style: CSSStyleDeclaration): boolean =>
  node.hasChildNodes() ||
  node.shadowRoot !== null ||
  style.position !== 'fixed' ||
  style.backgroundColor !== 'rgba(0, 0, 0, 0)';

export function onExtentChange(listener: () => void): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  // A frame that is out of sight gets no animation frames.
  const soon = (): void => void (timer ??= setTimeout(() => ((timer = undefined), listener()), 30));
  new MutationObserver(soon).observe(document.body, {
    subtree: true,
    childList: true,
    attributes: true,
    characterData: true,
  });
  new ResizeObserver(soon).observe(document.getElementById('storybook-root') ?? document.body);
  for (const type of ['animationend', 'transitionend', 'toggle', 'click', 'keyup'])
    document.addEventListener(type, soon, true);
}
