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
  children: ReactNode;
}

export function Section({ title, depth = 0, startsOpen = false, children }: SectionProps): ReactElement {
  const [isOpen, setIsOpen] = useState(startsOpen);
  return (
    <>
      <Heading
        type="button"
        aria-expanded={isOpen}
        onClick={() => setIsOpen(!isOpen)}
        style={{ paddingLeft: indentOf(depth) + 11 }}
      >
        {isOpen ? <ChevronSmallDownIcon /> : <ChevronSmallRightIcon />}
        {title}
      </Heading>
      {isOpen && children}
    </>
  );
}
