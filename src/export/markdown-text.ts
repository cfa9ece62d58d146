/** Plain text that Markdown and MDX show as it is. */
export function escapeText(text: string): string {
  return text
    .replace(/[\\`*_[\]|{}~#]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replace(/\s*\n\s*/g, ' ');
}

function fenceFor(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...[...text.matchAll(/`+/g)].map(([run]) => run.length + 1)));
}

/** Inline code for a table's cell, where even a code span needs its pipes escaped. */
export function code(text: string): string {
  const line = text.replace(/\s*\n\s*/g, ' ');
  // No escape keeps a backslash before a pipe, and a comment's opening could pass for a marker.
  if (line.includes('\\|') || line.includes('<!--')) return `<code>${escapeText(line)}</code>`;
  const fence = fenceFor(line, 1);
  const pad = /^[` ]|[` ]$/.test(line) ? ' ' : '';
  return line === '' ? '' : `${fence}${pad}${line.replaceAll('|', '\\|')}${pad}${fence}`;
}

export function codeBlock(text: string, language: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${/^\w+$/.test(language) ? language : ''}\n${text}\n${fence}`;
}

const CODE = /(?<![`\\])(`+)(?!`)([^]*?[^`])\1(?!`)/g;

/**
 * A description, which is Markdown, on one line. Its code, emphasis and links stay; its HTML,
 * stray backticks, pipes and script links become text.
 */
export function prose(markdown: string): string {
  const defuse = (text: string): string =>
    text
      .replace(/\\[^]|[`|{}]|\\$/g, (match) =>
        /^\\[!-/:-@[-`{-~]$/.test(match) && match !== '\\<' ? match : `\\${match}`,
      )
      .replaceAll('<', '&lt;')
      .replace(/\]\((?!\s*(?:https?:|mailto:|\.{0,2}\/|[#?]))|\]:/gi, (match) => `\\${match}`)
      .replaceAll('![', '[')
      .replace(/\s*\n\s*\n\s*|\s*\n\s*(?=[-*] |\d+\. )/g, '<br />')
      .replace(/\s*\n\s*/g, ' ');
  let result = '';
  let end = 0;
  for (const { 0: whole, 1: fence = '', 2: content = '', index } of markdown.matchAll(CODE)) {
    result +=
      defuse(markdown.slice(end, index)) +
      code((fence.length > 2 ? content.replace(/^\w*\n/, '') : content).trim());
    end = index + whole.length;
  }
  return (result + defuse(markdown.slice(end))).replace(
    /^(?=[#>]|~~~|import |export )(.)/,
    (first) => `&#${first.codePointAt(0)};`,
  );
}
