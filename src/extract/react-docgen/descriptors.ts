import type { TypeDescriptor } from 'react-docgen';
import { flag, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { parseDoc } from '../docs/comment.ts';
import { parseTagValue } from '../docs/tag-value.ts';
import { annotate } from '../draft/annotate.ts';
import { leaf } from '../draft/nodes.ts';
import { literalNode, unionOf } from '../draft/unions.ts';

const KNOWN =
  /^(?:string|number|boolean|bigint|symbol|void|any|unknown|null|undefined|never|object|Date|Map|Set|Promise|React\w+|CSSProperties|ElementType)$/;

/** A type as react-docgen describes it. It reads TypeScript's syntax, and follows only plain aliases. */
export function readDescriptor(type: TypeDescriptor | null | undefined): Property {
  if (!type) return leaf('any');
  if ('value' in type) return literalNode(parseTagValue(type.value)?.value);
  if ('signature' in type && type.type === 'function') {
    const properties = type.signature.arguments.map(({ name, type: given, rest }) =>
      withMeta({ ...readDescriptor(given), name }, { required: flag(!rest), rest: flag(rest) }),
    );
    return { ...leaf('$$function'), properties, ofProperty: readDescriptor(type.signature.return) };
  }
  if ('signature' in type) {
    const { properties } = type.signature;
    const fields = properties.flatMap(({ key, value, description = '' }) =>
      typeof key === 'string'
        ? [
            annotate(
              withMeta({ ...readDescriptor(value), name: key }, { required: flag(value.required) }),
              parseDoc(description),
            ),
          ]
        : [],
    );
    const index = properties.find(({ key }) => typeof key !== 'string');
    return index && fields.length === 0
      ? { ...leaf('object'), ofProperty: readDescriptor(index.value) }
      : { ...leaf('object'), properties: fields };
  }
  const elements = 'elements' in type ? type.elements.map(readDescriptor) : [];
  if (type.name === 'union') return unionOf(elements);
  if (type.name === 'tuple')
    return {
      ...leaf('tuple'),
      properties: elements.map((item, index) =>
        withMeta({ ...item, name: String(index) }, { required: 'true' }),
      ),
    };
  if (/^(?:Readonly)?Array$/.test(type.name))
    return { ...leaf('$$array'), ofProperty: elements[0] ?? leaf('any') };
  const name = type.name.replace(/^React(?=React)/, '');
  return leaf(name, {
    signature: type.raw,
    unresolved: KNOWN.test(name) ? undefined : 'react-docgen cannot follow this type',
  });
}
