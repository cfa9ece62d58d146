import type { Symptom } from '../../search/search.ts';

const MOST_TEXTS = 400;
const LONGEST_QUOTE = 40;
/** A line's box may be lower than its letters. */
const SLACK_PX = 2;
const SLACK_OF_LINE = 0.35;

const parentOf = (node: Node): Element | null =>
  (node as Element).assignedSlot ??
  node.parentElement ??
  (node.parentNode as ShadowRoot | null)?.host ??
  null;

function textsUnder(node: Node): Text[] {
  if (node instanceof Text) return node.data.trim() ? [node] : [];
  if (node instanceof SVGElement || /^(?:STYLE|SCRIPT|SELECT|TEXTAREA)$/.test(node.nodeName)) return [];
  return [...node.childNodes, ...((node as Element).shadowRoot?.childNodes ?? [])].flatMap(textsUnder);
}

/** An ellipsis, or a text for screen readers alone. */
const isMeant = (style: CSSStyleDeclaration, box: DOMRect): boolean =>
  (style.textOverflow === 'ellipsis' && style.overflowX !== 'visible') ||
  style.webkitLineClamp !== 'none' ||
  style.clipPath !== 'none' ||
  style.clip !== 'auto' ||
  style.maskImage !== 'none' ||
  style.opacity === '0' ||
  Math.abs(parseFloat(style.textIndent)) > 99 ||
  (style.overflow !== 'visible' && Math.min(box.width, box.height) <= 1);

const isPainted = (style: CSSStyleDeclaration): boolean =>
  style.backgroundColor !== 'rgba(0, 0, 0, 0)' ||
  parseFloat(style.borderRightWidth) + parseFloat(style.borderBottomWidth) > 0;

/** How a text does not fit, judged by its own box and by each around it that shows or clips. */
function misfitOf(text: Text, root: Element): string | undefined {
  const range = new Range();
  range.selectNode(text);
  const all = range.getBoundingClientRect();
  const line = range.getClientRects()[0];
  let [misfit, isOwn, across, down, isFree]: [string | undefined, ...boolean[]] = [
    undefined,
    true,
    true,
    true,
    false,
  ];
  for (let node = parentOf(text); line && node && node !== root.parentElement; node = parentOf(node)) {
    const style = getComputedStyle(node);
    const box = node.getBoundingClientRect();
    if (isMeant(style, box) || (isOwn && style.visibility !== 'visible')) return undefined;
    if (isFree || /^(?:inline|contents)$/.test(style.display)) continue;
    across &&= !/auto|scroll/.test(style.overflowX);
    down &&= !/auto|scroll/.test(style.overflowY);
    const clips = style.overflow !== 'visible';
    const isOut =
      (across && Math.max(box.left - all.left, all.right - box.right) > SLACK_PX) ||
      (down && Math.max(box.top - all.top, all.bottom - box.bottom) > line.height * SLACK_OF_LINE);
    // What lies wholly outside is waiting its turn, as a slide does.
    const isAway =
      all.left >= box.right || all.right <= box.left || all.top >= box.bottom || all.bottom <= box.top;
    if (clips && isAway) return undefined;
    if (isOut && clips) misfit = 'is cut off';
    else if (isOut && (isOwn || isPainted(style))) misfit ??= 'spills out of its box';
    [isOwn, isFree] = [false, /absolute|fixed/.test(style.position)];
  }
  return misfit;
}

/** The texts under some elements that do not fit their boxes. */
export function overflowSymptoms(roots: Element[]): Symptom[] {
  return roots.flatMap((root) =>
    textsUnder(root)
      .slice(0, MOST_TEXTS)
      .flatMap((text) => {
        const misfit = misfitOf(text, root);
        if (!misfit) return [];
        const tags = [];
        for (let node = parentOf(text); node && node !== root; node = parentOf(node))
          tags.push(node.localName);
        return {
          message: `The text “${text.data.trim().slice(0, LONGEST_QUOTE)}” ${misfit}`,
          key: `overflow ${tags.join(' ')}`,
        };
      }),
  );
}
