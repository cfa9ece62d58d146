import type { Part } from './parts.ts';

const COLOR = '#006deb';
const LABEL_HEIGHT = 20;
const LAYER = 'all:initial;position:fixed;inset:0;z-index:2147483647;overflow:hidden;pointer-events:none';
const BOX = `all:initial;pointer-events:none;position:absolute;box-sizing:border-box;border:2px solid ${COLOR};background:${COLOR}22`;
const LABEL = `all:initial;pointer-events:none;position:absolute;padding:0 6px;border-radius:3px;background:${COLOR};color:#fff;font:600 11px/${LABEL_HEIGHT}px system-ui,sans-serif;white-space:nowrap`;

let layer: HTMLElement | undefined;
let frame = 0;

function styled(css: string): HTMLElement {
  const element = document.createElement('div');
  element.style.cssText = css;
  return element;
}

/** Draws a box around each of some parts, with the name of the first. None takes the boxes away. */
export function highlight(parts: Part[]): void {
  cancelAnimationFrame(frame);
  layer?.remove();
  const nodes = parts.flatMap((part) => part.nodes);
  const [first] = nodes;
  if (!first) return;
  const boxes = nodes.map((node) => ({ node, box: styled(BOX) }));
  const label = Object.assign(styled(LABEL), { textContent: parts[0]?.name });
  layer = Object.assign(styled(LAYER), { popover: 'manual', ariaHidden: 'true' });
  layer.dataset.uniformHighlight = '';
  layer.append(...boxes.map(({ box }) => box), label);
  // Beside the body, where no style or observer of the story is; as a popover, it is above a modal dialog.
  document.documentElement.append(layer);
  layer.showPopover();

  const follow = (): void => {
    for (const { node, box } of boxes) {
      const { left, top, width, height } = node.getBoundingClientRect();
      Object.assign(box.style, {
        left: `${left}px`,
        top: `${top}px`,
        width: `${width}px`,
        height: `${height}px`,
      });
    }
    const { left, top, bottom } = first.getBoundingClientRect();
    const wanted = top >= LABEL_HEIGHT ? top - LABEL_HEIGHT : Math.min(bottom, innerHeight - LABEL_HEIGHT);
    label.style.top = `${Math.max(wanted, 0)}px`;
    label.style.left = `${Math.max(Math.min(left, innerWidth - label.offsetWidth), 0)}px`;
    frame = requestAnimationFrame(follow);
  };
  follow();
}
