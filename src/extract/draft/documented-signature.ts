import { flag, textMeta, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { parseNamedTag, type Doc, type Tag } from '../docs/comment.ts';
import { parseTagValue } from '../docs/tag-value.ts';
import { withoutType } from '../project/text.ts';
import { leaf } from './nodes.ts';
import { literalNode, unionOf } from './unions.ts';

/** `PropTypes.func` says nothing of its parameters, but its comment may: `@param {number} peak`. */
export function withDocumentedSignature(node: Property, { tags }: Doc): Property {
  const returns = tags.find(({ name }) => name === 'returns' || name === 'return');
  const properties = documentedParameters(tags);
  if (textMeta(node, 'signature') !== 'Function' || (properties.length === 0 && !returns)) return node;
  return withMeta(
    { ...node, properties, ofProperty: nodeOfType(writtenType(returns?.text ?? '')) },
    { signature: undefined },
  );
}

export function documentedParameters(tags: Tag[], tagNames = /^(?:param|arg|argument)$/): Property[] {
  const params = tags.filter(
    ({ name, text }) => tagNames.test(name) && /^(?:\.\.\.)?[\w$]+$/.test(parseNamedTag(text).name),
  );
  return params.map(({ text }) => {
    const { name, description } = parseNamedTag(text);
    const type = writtenType(text);
    const isRest = type.startsWith('...');
    const isOptional = isRest || type.endsWith('=') || withoutType(text).startsWith('[');
    const item = nodeOfType(type.replace(/^\.\.\.|=$/, ''));
    const parameter = isRest ? { ...leaf('$$array'), ofProperty: item } : item;
    return withMeta({ ...parameter, name, description }, { required: flag(!isOptional), rest: flag(isRest) });
  });
}

const writtenType = (text: string): string =>
  text
    .slice(0, text.length - withoutType(text).length)
    .trim()
    .slice(1, -1)
    .trim();

/** Keywords, literals, names, and unions and arrays of those. Anything else is shown as it is written. */
function nodeOfType(type: string): Property {
  const item = /^([\w.]+)\[\]$|^Array\.?<([\w.]+)>$/.exec(type)?.slice(1).find(Boolean);
  const literal = parseTagValue(type);
  if (item) return { ...leaf('$$array'), ofProperty: nodeOfType(item) };
  if (type === '' || type === '*') return leaf('any');
  if (/^(?:string|number|boolean|object)$/i.test(type)) return leaf(type.toLowerCase());
  if (literal && !/^[[{]/.test(type)) return literalNode(literal.value);
  if (/^[\w.]+$/.test(type)) return leaf(type.replace(/^React\./, ''));
  const isUnion = type.includes('|') && !/[<({]/.test(type);
  return isUnion
    ? unionOf(type.split('|').map((part) => nodeOfType(part.trim())))
    : leaf('any', { signature: type });
}
