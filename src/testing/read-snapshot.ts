import type { Property } from '../reference/types.ts';

const LINE = /^(?<label>(?<key>"(?:[^"\\]|\\.)*"|[\w$-]+)(?<optional>\?)?:|\||of|returns|is) (?<type>.*)$/;

/**
 * A component's snapshot as a tree of its lines. A node's name is its key, or the word that stands
 * for one, such as `of`. The first level holds the heading and the definitions, by their ids.
 */
export function readSnapshot(text: string): Property[] {
  const lines = text.split('\n').filter((line) => line !== '');
  const ids = new Set(lines.filter((line) => !line.startsWith(' ')));
  const root: Property = { name: '', type: '', description: '', properties: [] };
  const open = [root];
  for (const line of lines) {
    const content = line.trimStart();
    const depth = (line.length - content.length) / 2;
    const parent = open[depth] ?? root;
    const fact = depth > 0 && /^@(\S+) (.*)$/.exec(content);
    if (depth > 0 && content.startsWith('//')) parent.description += content;
    else if (fact) (parent.meta ??= []).push({ name: fact[1] ?? '', value: valueOf(fact[2] ?? '') });
    else {
      open.length = depth + 1;
      open.push(depth === 0 ? { name: content, type: '', description: '' } : nodeOf(content, ids));
      (parent.properties ??= []).push(open.at(-1) as Property);
    }
  }
  return root.properties ?? [];
}

function nodeOf(content: string, ids: Set<string>): Property {
  const { label = '', key, optional, type = content } = LINE.exec(content)?.groups ?? {};
  const arrow = [...type.matchAll(/ -> /g)].find(({ index }) => ids.has(type.slice(index + 4)))?.index;
  return {
    name: key === undefined ? label : `${key}:`,
    type: type.slice(0, arrow),
    description: '',
    meta: key !== undefined && !optional ? [{ name: 'required', value: 'true' }] : [],
    ...(arrow !== undefined && { symbolDef: { id: type.slice(arrow + 4) } }),
  };
}

function valueOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
