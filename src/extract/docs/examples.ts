import type { ExampleGroup } from '../../reference/types.ts';
import type { Doc } from './comment.ts';

/** A component's `@example` blocks. Text before a fence, or a `<caption>`, is the title. */
export function examplesOf(doc: Doc): ExampleGroup[] {
  const examples = doc.tags
    .filter(({ name, text }) => name === 'example' && text !== '')
    .map(({ text }) => {
      const [, caption = '', rest = ''] = /^(?:<caption>([^]*?)<\/caption>\s*)?([^]*)$/.exec(text) ?? [];
      const fences = [...rest.matchAll(/^ *(`{3,}|~{3,})(\w*).*\n([^]*?)\n *\1/gm)];
      const title = (caption || rest.slice(0, fences[0]?.index ?? 0)).trim();
      const blocks =
        fences.length > 0 ? fences.map(([, , language, code]) => [language, code]) : [['', rest]];
      const tabs = blocks.map(([language, code = '']) => ({
        title: language || 'tsx',
        code,
        language: language || 'tsx',
      }));
      return { codeblock: title ? { title, tabs } : { tabs } };
    });
  return examples.length > 0 ? [{ examples }] : [];
}
