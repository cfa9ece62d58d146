export const loadMarkdown = (): Promise<typeof import('markdown-to-jsx/react')> =>
  import('markdown-to-jsx/react');
