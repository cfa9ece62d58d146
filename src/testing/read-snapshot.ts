import { closedReason } from '../reference/closed.ts';
import { getMeta, hasMeta, withMeta } from '../reference/meta.ts';
import type { Definition, Meta, Property, ReferenceLike } from '../reference/types.ts';

interface Line {
  text: string;
  inner: Line[];
}

const NODE = /^(?:(?<key>"(?:[^"\\]|\\.)*"|[\w$-]+)(?<optional>\?)?:|(?<word>\||of|returns|is)) (?<type>.*)$/;
const MEMBER = /^\| (?:("(?:[^"\\]|\\.)*"|[\w$-]+) = )?(.*)$/;

function linesOf(text: string): Line[] {
  const open: Line[] = [{ text: '', inner: [] }];
  for (const line of text.split('\n').filter((one) => one.trim() && !one.trimStart().startsWith('//'))) {
    open.length = Math.min(open.length, Math.floor(line.search(/\S/) / 2) + 1);
    const next = { text: line.trim(), inner: [] };
    open.at(-1)?.inner.push(next);
    open.push(next);
  }
  return open[0]?.inner ?? [];
}

function valueOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

const factsOf = ({ inner }: Line): Meta[] =>
  inner.flatMap(({ text }) => {
    const [, name, value = ''] = /^@(\S+) (.*)$/.exec(text) ?? [];
    return name ? { name, value: valueOf(value) } : [];
  });

/** A component's snapshot of either format as a Reference, without its descriptions. */
export function readSnapshot(text: string): ReferenceLike {
  const [header, heading = { text: '', inner: [] }, ...sections] = linesOf(text);
  const ids = new Set(sections.map((section) => section.text).filter((name) => /#|^anonymous/.test(name)));
  // From format 2 on, an object without the fact omits nothing.
  const tellsOmitted = !header?.text.endsWith('format 1');

  function bodyOf(line: Line, type = ''): Pick<Property, 'meta' | 'properties' | 'ofProperty'> {
    const meta = factsOf(line);
    if (tellsOmitted && hasMeta({ meta }, 'extends') && !hasMeta({ meta }, 'omits'))
      meta.push({ name: 'omits', value: [] });
    const children = line.inner.filter((one) => !one.text.startsWith('@'));
    const isOf = (one: Line): boolean => /^(?:of|returns|is) /.test(one.text);
    const properties = children.filter((one) => !isOf(one)).map(type === '$$enum' ? memberOf : nodeOf);
    const [ofProperty] = children.filter(isOf).map(nodeOf);
    const hasList =
      properties.length > 0 || (ofProperty ? type === '$$function' : /^(?:object|tuple)$/.test(type));
    return { meta, ...(hasList && { properties }), ...(ofProperty && { ofProperty }) };
  }

  function nodeOf(line: Line): Property {
    const { key, optional, type: written = '' } = NODE.exec(line.text)?.groups ?? {};
    const arrow = [...written.matchAll(/ -> /g)].find(({ index }) =>
      ids.has(written.slice(index + 4)),
    )?.index;
    const type = written.slice(0, arrow);
    const node = withMeta<Property>(
      {
        name: key?.startsWith('"') ? String(valueOf(key)) : (key ?? ''),
        type,
        description: '',
        ...bodyOf(line, type),
        ...(arrow !== undefined && { symbolDef: { id: written.slice(arrow + 4) } }),
      },
      { required: key !== undefined && !optional ? 'true' : undefined },
    );
    const signature = getMeta(node, 'outline');
    return signature
      ? withMeta(node, { signature, truncated: closedReason('a snapshot holds its outline only') })
      : node;
  }

  const definitions = sections.map((section): Definition => {
    const { meta, properties = [], ofProperty: rootProperty } = bodyOf(section);
    return {
      title: section.text,
      id: ids.has(section.text) ? section.text : undefined,
      meta,
      properties,
      rootProperty,
    };
  });
  const [, type, canonical = ''] = /^(\S+) (.*)$/.exec(heading.text) ?? [];
  const context = { fileName: '', exportName: '', engine: '', meta: factsOf(heading) };
  return { title: canonical.replace(/.*#/, ''), canonical, type, definitions, context };
}

function memberOf({ text }: Line): Property {
  const [, name, written = ''] = MEMBER.exec(text) ?? [];
  const value = valueOf(written);
  return {
    name: String(valueOf(name ?? written)),
    type: typeof value,
    description: '',
    meta: [{ name: 'value', value }],
  };
}
