import { getMeta, hasMeta, isNullable, isRequired, textMeta } from './meta.ts';
import type { Property } from './types.ts';

const MOST_MEMBERS = 12;
const MOST_DEPTH = 3;

export function printLiteral(value: unknown): string {
  return typeof value === 'bigint' ? `${value}n` : (JSON.stringify(value) ?? String(value));
}

/** A node's default as a reader would write it, if it has one. */
export function printDefault(node: Property): string | undefined {
  return hasMeta(node, 'defaults')
    ? printLiteral(getMeta(node, 'defaults'))
    : textMeta(node, 'defaults-source');
}

/** A node's type in TypeScript's notation, on one line. Long and deep types end in an ellipsis, unless `isWhole`. */
export function printType(node: Property, { isWhole = false, depth = 0 } = {}): string {
  const printed = textMeta(node, 'signature') ?? printBody(node, depth, isWhole ? Infinity : MOST_MEMBERS);
  if (!isNullable(node)) return printed;
  return `${node.type === '$$function' && printed.includes('=>') ? `(${printed})` : printed} | null`;
}

function printBody(node: Property, depth: number, most: number): string {
  const { type, properties, ofProperty } = node;
  if (!properties && !ofProperty) return type.replace(/^\$\$/, '');
  if (depth > MOST_DEPTH && most !== Infinity) return '…';
  const list = (print: (child: Property) => string, separator: string): string => {
    const shown = (properties ?? []).slice(0, most).map(print);
    return [...shown, ...((properties?.length ?? 0) > most ? ['…'] : [])].join(separator);
  };
  const nested = (child: Property): string =>
    printType(child, { isWhole: most === Infinity, depth: depth + 1 });
  const labelled = (child: Property): string =>
    hasMeta(child, 'rest')
      ? `...${child.name}: ${nested(child)}`
      : `${child.name}${isRequired(child) ? '' : '?'}: ${nested(child)}`;

  switch (type) {
    case '$$enum':
      return list((member) => printLiteral(getMeta(member, 'value')), ' | ');
    case '$$xor':
    case '$$union':
      return list((option) => (option.type === '$$function' ? group(nested(option)) : nested(option)), ' | ');
    case '$$array':
      return `${ofProperty ? group(nested(ofProperty)) : 'unknown'}[]`;
    case '$$function':
      return `(${list(labelled, ', ')}) => ${ofProperty ? nested(ofProperty) : 'void'}`;
    case 'tuple':
      return `[${list((item) => (/^\d+$/.test(item.name) ? unlabelled(item, nested(item)) : labelled(item)), ', ')}]`;
    case 'object':
      if (properties?.length) return `{ ${list(labelled, '; ')} }`;
      return ofProperty ? `Record<string, ${nested(ofProperty)}>` : '{}';
    default:
      return type;
  }
}

function unlabelled(item: Property, printed: string): string {
  if (hasMeta(item, 'rest')) return `...${printed}`;
  return isRequired(item) ? printed : `${group(printed)}?`;
}

function group(printed: string): string {
  return / \| |=>/.test(printed) ? `(${printed})` : printed;
}
