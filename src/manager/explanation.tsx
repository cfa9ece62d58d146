import React, { type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import type { StoryInfo } from '../channel/messages.ts';
import { Markdown } from '../ui/markdown.tsx';
import { Notice } from '../ui/row.tsx';
import { tint } from '../ui/styles.ts';

const Box = styled.div(({ theme }) => ({
  padding: '10px 16px 10px 30px',
  borderBottom: `1px solid ${tint(theme, 0.08)}`,
  background: tint(theme, 0.04),
}));

const REASONS = {
  silent:
    '**No props yet.** They appear once the story has loaded. If they do not, check that the story renders.',
  reading: '**Reading this component’s types…** Until they arrive, the controls come from its values.',
  failed: '**This component’s types were not read.**',
  noComponent:
    '**This story has no component.** Set `component` in its meta, or give `parameters.uniformProps.reference`, to see types here.',
  noReference:
    '**This component has no Reference.** Export it by a capitalised name from a file that the addon’s `include` and `exclude` options cover, and look for a warning in the terminal.',
};

function reasonFor(info: StoryInfo | undefined): keyof typeof REASONS {
  if (!info) return 'silent';
  if (info.failure) return 'failed';
  if (info.isReading) return 'reading';
  return info.hasComponent ? 'noReference' : 'noComponent';
}

/** Why there are no types to show, and what to do about it. */
export function Explanation({ info }: { info?: StoryInfo }): ReactElement {
  const limitation = document.querySelector<HTMLMetaElement>(
    'meta[name="uniform-props-limitation"]',
  )?.content;
  return (
    <Box role="status">
      <Markdown text={limitation ?? REASONS[reasonFor(info)]} />
      {info?.failure && <Notice>{info.failure}</Notice>}
    </Box>
  );
}

/** What the preview has to say of the story as a whole. It may quote a link, so it is plain text. */
export const Remark = ({ text }: { text: string }): ReactElement => (
  <Box role="status">
    <Notice>{text}</Notice>
  </Box>
);

const HINTS = {
  unused: 'This story’s render does not use its args.',
  nothing:
    '**This story has nothing to edit:** its component takes no props. If it gets its data from a parameter, as for a store or a mocked response, name that in `parameters.uniformProps.data` to give it rows.',
};

export const Hint = ({ about }: { about: keyof typeof HINTS }): ReactElement => (
  <Box role="status">
    <Markdown text={HINTS[about]} />
  </Box>
);
