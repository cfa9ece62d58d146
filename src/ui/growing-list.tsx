import React, { useEffect, useRef, useState, type ReactElement } from 'react';
import { Line } from './row.tsx';
import { QuietButton } from './styles.ts';

const STEP = 40;

/** List items that are rendered as they come into view. */
export function GrowingItems<Item>({
  items,
  depth,
  render,
  isWanted,
}: {
  items: Item[];
  depth: number;
  render(item: Item): ReactElement;
  /** Such an item is rendered wherever it stands. */
  isWanted?(item: Item): boolean;
}): ReactElement {
  const [grown, setCount] = useState(STEP);
  const count = Math.max(grown, isWanted ? items.findLastIndex(isWanted) + 1 : 0);
  const more = useRef<HTMLLIElement>(null);
  const hidden = items.length - count;
  const hasMore = hidden > 0;
  useEffect(() => {
    if (!hasMore) return undefined;
    const observer = new IntersectionObserver(
      (entries) => entries.at(-1)?.isIntersecting && setCount(count + STEP),
    );
    if (more.current) observer.observe(more.current);
    return () => observer.disconnect();
  }, [count, hasMore]);
  return (
    <>
      {items.slice(0, count).map(render)}
      {hasMore && (
        <li ref={more}>
          <Line depth={depth}>
            <QuietButton type="button" onClick={() => setCount(count + STEP)}>
              Show more ({hidden} left)
            </QuietButton>
          </Line>
        </li>
      )}
    </>
  );
}
