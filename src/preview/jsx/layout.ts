const WIDTH = 80;

/** An element whose attributes and children are code already. */
export interface Markup {
  tag: string;
  attributes: string[];
  children: string[];
}

const indented = (lines: string[]): string => lines.join('\n').replace(/^(?=.)/gm, '  ');

/** On one line where that is short. */
export function laidOut({ tag, attributes, children }: Markup, depth: number): string {
  const fits = (code: string): boolean => !code.includes('\n') && code.length + 2 * depth <= WIDTH;
  const inline = `<${[tag, ...attributes].join(' ')}`;
  const isBroken = attributes.length > 0 && !fits(`${inline} />`);
  const head = isBroken ? `<${tag}\n${indented(attributes)}\n` : inline;
  if (children.length === 0) return tag ? `${head}${isBroken ? '' : ' '}/>` : '<></>';
  const whole = `${head}>${children.join('')}</${tag}>`;
  return children.length === 1 && !whole.includes('><', head.length) && fits(whole)
    ? whole
    : `${head}>\n${indented(children)}\n</${tag}>`;
}

/** Text that JSX reads as it is written. */
const PLAIN = /^[^\s{}<>&"'](?: ?[^\s{}<>&"'])*$/;

/** A text as children, which each may have a line of its own. */
export function textCode(text: string, quoted: (text: string) => string): string[] {
  const [, before = '', core = '', after = ''] = /^( ?)(.*?)( ?)$/s.exec(text) ?? [];
  if (!PLAIN.test(core) || /^\/[/*]/.test(core)) return text ? [`{${quoted(text)}}`] : [];
  const wrapped = core.replace(/(?=.{61})(.{1,60}|\S+) /g, '$1\n');
  return [`${before && '{" "}'}${wrapped}${after && '{" "}'}`];
}

export const isPlainAttribute = (value: string): boolean => /^[^"&\p{C}\p{Zl}\p{Zp}]*$/u.test(value);
