import { ARGS, type TargetId } from '../../edits/target.ts';
import { elementsOf } from '../session/elements.ts';
import type { Session } from '../session/session.ts';

/** One instance on the page of an element that has rows. */
export interface Part {
  /** Whose rows it has. */
  id: TargetId;
  name: string;
  nodes: Element[];
}

const hasSize = (node: Element): boolean => {
  const { width, height } = node.getBoundingClientRect();
  return width > 0 && height > 0;
};

/** One that has no box of its own, as with `display: contents`, is where its children are. */
const boxesOf = (node: Element): Element[] => (hasSize(node) ? [node] : [...node.children].flatMap(boxesOf));

/** The parts that can be seen, each before those inside it. */
export function partsOf(session: Session): Part[] {
  const { context, reference } = session.story;
  const elements = elementsOf(session);
  const targets = elements?.outline.flatMap(({ id }) => elements.target(id) ?? []) ?? [];
  const isWritten = targets.some(({ latest }) => latest?.type === context.component);
  return (session.framework.mountedIn?.(context.canvasElement) ?? []).flatMap((mounted) => {
    const isMain = !isWritten && context.component !== undefined && mounted.type === context.component;
    const { id, name } =
      targets.find((target) => target.isOf(mounted))?.entry ??
      (isMain ? { id: ARGS, name: reference?.title || 'Component' } : {});
    const nodes = name === undefined ? [] : mounted.nodes().flatMap(boxesOf);
    return id !== undefined && name !== undefined && nodes.length > 0 ? { id, name, nodes } : [];
  });
}

/** The innermost part at a point. What takes no pointer events, such as an icon in a button, is found by its box. */
export function partAt(parts: Part[], x: number, y: number): Part | undefined {
  const hit = document.elementFromPoint(x, y);
  const covers = (node: Element): boolean => {
    const { left, right, top, bottom } = node.getBoundingClientRect();
    return x >= left && x <= right && y >= top && y <= bottom;
  };
  return parts.findLast(({ nodes }) =>
    nodes.some((node) => node.contains(hit) || (hit?.contains(node) && covers(node))),
  );
}
