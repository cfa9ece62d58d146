import { ChevronSmallDownIcon, ChevronSmallRightIcon } from '@storybook/icons';
import React, { useState, type ReactElement, type ReactNode } from 'react';
import { styled } from 'storybook/theming';
import { indentOf } from './row.tsx';
import { QuietButton, tint } from './styles.ts';

const Heading = styled(QuietButton)(({ theme }) => ({
  display: 'flex',
  width: '100%',
  height: 30,
  justifyContent: 'flex-start',
  borderRadius: 0,
  borderBottom: `1px solid ${tint(theme, 0.08)}`,
  background: tint(theme, 0.04),
  fontWeight: 700,
}));

interface SectionProps {
  title: string;
  depth?: number;
  startsOpen?: boolean;
  /** It opens whenever this becomes another object. */
  openedBy?: object;
  children: ReactNode;
}

export function Section({
  title,
  depth = 0,
  startsOpen = false,
  openedBy,
  children,
}: SectionProps): ReactElement {
  const [own, setOwn] = useState<{ isOpen: boolean; after?: object }>({ isOpen: startsOpen });
  const isOpen = own.isOpen || (openedBy !== undefined && openedBy !== own.after);
  return (
    <>
      <Heading
        type="button"
        aria-expanded={isOpen}
        onClick={() => setOwn({ isOpen: !isOpen, after: openedBy })}
        style={{ paddingLeft: indentOf(depth) + 11 }}
      >
        {isOpen ? <ChevronSmallDownIcon /> : <ChevronSmallRightIcon />}
        {title}
      </Heading>
      {isOpen && children}
    </>
  );
}
