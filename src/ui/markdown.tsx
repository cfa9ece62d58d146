import React, { memo, useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { styled } from 'storybook/theming';
import { loadMarkdown } from './load-markdown.ts';
import { accentColor, tint } from './styles.ts';

const Prose = styled.div(({ theme }) => ({
  overflowWrap: 'anywhere',
  '& :is(p, ul, ol, pre, blockquote)': { margin: 0 },
  '& :is(p, ul, ol, pre, blockquote) + *': { marginTop: 6 },
  '& :is(ul, ol)': { paddingLeft: 18 },
  '& a': { color: accentColor(theme), textDecoration: 'underline' },
  '& code': {
    padding: '1px 3px',
    borderRadius: 3,
    background: tint(theme, 0.07),
    fontFamily: theme.typography.fonts.mono,
    fontSize: 11.5,
  },
  '& pre': { whiteSpace: 'pre-wrap' },
}));

function Link({ href = '', children }: { href?: string | null; children?: ReactNode }): ReactElement {
  if (!/^(?:https?:|mailto:|\.{0,2}\/|[?#])/i.test(href ?? '')) return <span>{children}</span>;
  return (
    <a href={href ?? undefined} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  );
}

const Heading = ({ children }: { children?: ReactNode }): ReactElement => (
  <p>
    <strong>{children}</strong>
  </p>
);

const OPTIONS = {
  disableParsingRawHTML: true,
  forceBlock: true,
  overrides: {
    a: Link,
    // Showing a description makes no request.
    img: ({ src, alt }: { src?: string; alt?: string }) => <Link href={src}>{alt || src}</Link>,
    input: ({ checked }: { checked?: boolean }) => <>{checked ? '☑' : '☐'}</>,
    ...Object.fromEntries(['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((tag) => [tag, Heading])),
  },
};

let library: Awaited<ReturnType<typeof loadMarkdown>> | undefined;

/** A description. HTML in it stays text, and only links to pages and mail are links. */
export const Markdown = memo(function Markdown({ text }: { text: string }): ReactElement | null {
  const isPlain = /^(?:\p{L}[\p{L}\d ,.'’]*)?$/u.test(text);
  const [, setLibrary] = useState(library);
  useEffect(() => {
    // Without the library the text stays as it is written.
    if (!isPlain)
      loadMarkdown().then(
        (loaded) => setLibrary((library = loaded)),
        () => undefined,
      );
  }, [isPlain]);
  if (text === '') return null;
  return <Prose>{isPlain || !library ? text : library.compiler(text, OPTIONS)}</Prose>;
});
