import React, { useLayoutEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { styled } from 'storybook/theming';

const NARROW_BELOW = 640;

const Root = styled.div(({ theme }) => ({
  color: theme.color.defaultText,
  fontFamily: theme.typography.fonts.base,
  fontSize: 13,
  lineHeight: '18px',
}));

/** The outside of a tree. It measures itself, because a panel's width says nothing of the window's. */
export function Frame({ children, className }: { children: ReactNode; className?: string }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const [isNarrow, setIsNarrow] = useState(false);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) =>
      setIsNarrow((entry?.contentRect.width || Infinity) < NARROW_BELOW),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return (
    <Root ref={element} className={className} data-narrow={isNarrow}>
      {children}
    </Root>
  );
}
