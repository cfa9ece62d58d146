import React, { type ReactElement } from 'react';
import { SyntaxHighlighter } from 'storybook/internal/components';
import { styled } from 'storybook/theming';
import { textMeta } from '../reference/meta.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { Section } from './section.tsx';

const Code = styled.div({ padding: '8px 12px', fontSize: 12, '& pre': { margin: 0 } });

const LANGUAGES = /^(?:jsx|tsx|json|css|html|bash|md|yml)$/;

/** A component's examples and its source, each closed until it is asked for. */
export function CodeSections({ reference }: { reference: ReferenceLike }): ReactElement {
  const examples = (reference.examples?.groups ?? []).flatMap((group) =>
    group.examples.map(({ codeblock }) => codeblock),
  );
  const source = textMeta(reference.context ?? {}, 'source');
  const sections = [
    ...examples.map(({ title, tabs }, index) => ({
      title: title ? `Example: ${title}` : `Example${examples.length > 1 ? ` ${index + 1}` : ''}`,
      tabs,
    })),
    ...(source ? [{ title: 'Source', tabs: [{ code: source, language: 'tsx' }] }] : []),
  ];
  return (
    <>
      {sections.map(({ title, tabs }, index) => (
        <Section key={index} title={title}>
          {tabs.map(({ code, language }, tab) => (
            <Code key={tab}>
              <SyntaxHighlighter
                language={LANGUAGES.test(language) ? (language as 'tsx') : 'tsx'}
                copyable
                bordered
                padded
                format={false}
              >
                {code}
              </SyntaxHighlighter>
            </Code>
          ))}
        </Section>
      ))}
    </>
  );
}
