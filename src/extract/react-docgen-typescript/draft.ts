import { flag, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { isIgnored, parseDoc, type Doc } from '../docs/comment.ts';
import { parseTagValue } from '../docs/tag-value.ts';
import { annotate } from '../draft/annotate.ts';
import { isComponentName, type Draft } from '../draft/engine.ts';
import { leaf, withDefault } from '../draft/nodes.ts';
import { literalNode, unionOf } from '../draft/unions.ts';
import type { Settings } from '../options.ts';
import { installedFolder, packageNameOf } from '../project/paths.ts';
import type { ComponentDoc, PropItem } from './peer.ts';

const WHOLE =
  /^(?:string|number|boolean|bigint|symbol|any|unknown|null|undefined|Date|ReactNode|CSSProperties)$/;
const FLAT = 'react-docgen-typescript reads one level';

export function draftOf(component: ComponentDoc, file: string, { inherited }: Settings): Draft | undefined {
  const exportName = (component.rootExpression ?? component.expression)?.name ?? component.displayName;
  const members = component.displayName.split('.').slice(1);
  if (exportName !== 'default' && !isComponentName(exportName)) return undefined;
  const isAttribute = ({ name, parent, defaultValue }: PropItem): boolean =>
    inherited !== 'all' &&
    name !== 'children' &&
    !defaultValue &&
    Boolean(parent?.fileName.includes('@types/react/'));
  const all = Object.values(component.props);
  const leftOut = [...new Set(all.filter(isAttribute).map(({ parent }) => parent?.name ?? ''))].filter(
    (name) => /(?:HTML|SVG)/.test(name),
  );
  const properties = all
    .filter((prop) => !isAttribute(prop) && !isIgnored(docOf(prop)))
    .map((prop) => propertyOf(prop, file));
  return {
    path: [exportName, ...members],
    declaredName: component.displayName.split('.')[0],
    type: 'component',
    engine: 'react-docgen-typescript',
    doc: docOf(component),
    definitions: [
      withMeta({ title: 'Props', properties }, { extends: leftOut.length > 0 ? leftOut : undefined }),
    ],
  };
}

function docOf({ description, tags = {} }: Pick<PropItem, 'description' | 'tags'>): Doc {
  const doc = parseDoc(description);
  return doc.tags.length > 0
    ? doc
    : { ...doc, tags: Object.entries(tags).map(([name, text]) => ({ name, text })) };
}

function propertyOf(prop: PropItem, file: string): Property {
  const { name, raw = name, value } = prop.type;
  const options =
    name === 'enum' && value && raw !== 'boolean' ? value.map((option) => option.value) : splitUnion(raw);
  const declaredIn =
    prop.parent && installedFolder(`/${prop.parent.fileName}`) && packageNameOf(`/${prop.parent.fileName}`);
  const node = annotate(
    withMeta(
      { ...unionOf(options.map(nodeOf)), name: prop.name },
      {
        required: flag(prop.required),
        'declared-in': declaredIn === packageNameOf(file) ? undefined : declaredIn,
      },
    ),
    docOf(prop),
  );
  const given = prop.defaultValue?.value;
  if (given === undefined || given === prop.tags?.default) return node;
  if (typeof given !== 'string') return withDefault(node, { value: given });
  // The parser drops a string's quotes, so only the type can tell text from source.
  const isText = node.type === 'string' || options.includes(JSON.stringify(given));
  return withDefault(node, isText ? { value: given } : (parseTagValue(given) ?? { source: given }));
}

function nodeOf(text: string): Property {
  const literal = /^["\d-]|^(?:true|false)$/.test(text) ? parseTagValue(text) : undefined;
  if (literal) return literalNode(literal.value);
  if (WHOLE.test(text)) return leaf(text);
  if (/^(?:string|number|boolean)\[\]$/.test(text))
    return { ...leaf('$$array'), ofProperty: leaf(text.slice(0, -2)) };
  const type =
    /^\(.*=>/.test(text) && !text.endsWith(')[]')
      ? '$$function'
      : text.endsWith('[]')
        ? '$$array'
        : (/^[\w.]+/.exec(text)?.[0] ?? 'object');
  return leaf(type, { signature: text.replace(/^\((\(.*=>.*)\)$/, '$1'), truncated: FLAT });
}

/** Splits a printed type at its outermost bars. */
function splitUnion(text: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|=>| \| |[^]/g)) {
    if (token === '=>' && depth === 0) return [text];
    depth += Number(/^[([{<]$/.test(token)) - Number(/^[)\]}>]$/.test(token));
    if (token === ' | ' && depth === 0) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts;
}
