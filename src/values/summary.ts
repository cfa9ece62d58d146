import { isData, isPlainDate, Opaque } from './data.ts';

const LONGEST_TEXT = 120;
const MOST_FIELDS = 8;
const MOST_DEPTH = 3;

/** A value on one short line. It runs none of the value's getters, and ends on a cycle. */
export function summarize(value: unknown, depth = 0): string {
  try {
    return describe(value, depth);
  } catch {
    return '(unreadable)';
  }
}

function describe(value: unknown, depth: number): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > LONGEST_TEXT ? `${value.slice(0, LONGEST_TEXT)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'ƒ';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Opaque) return value.summary;
  if (!isData(value)) return describeInstance(value);

  const isList = Array.isArray(value);
  const keys = isList
    ? Array.from({ length: Math.min(value.length, MOST_FIELDS + 1) }, (_, index) => String(index))
    : Object.keys(value);
  const shown = depth < MOST_DEPTH ? keys.slice(0, MOST_FIELDS) : [];
  const parts = shown.map((key) => (isList ? '' : `${key}: `) + describe(value[key], depth + 1));
  if (keys.length > shown.length) parts.push('…');
  return isList ? `[${parts.join(', ')}]` : parts.length > 0 ? `{ ${parts.join(', ')} }` : '{}';
}

export function isEvent(value: unknown): value is { type: string; target: unknown } {
  return typeof value === 'object' && value !== null && (value instanceof Event || 'nativeEvent' in value);
}

function describeInstance(value: object): string {
  if ('$$typeof' in value)
    return 'props' in value && 'type' in value ? `<${componentName(value.type)} />` : componentName(value);
  if (isEvent(value))
    return `${value.type} event${value.target ? ` on ${summarize(value.target)}` : ''}${carriedBy(value)}`;
  if ('nodeType' in value && 'nodeName' in value) return `<${String(value.nodeName).toLowerCase()}>`;
  if (value instanceof Date || isPlainDate(value)) return `Date(${value.toJSON() ?? 'invalid'})`;
  if (value instanceof Error) return `${value.name}: ${value.message}`.slice(0, 3 * LONGEST_TEXT);
  if (value instanceof RegExp) return String(value);
  const name =
    (Object.getPrototypeOf(value) as { constructor?: { name?: string } } | null)?.constructor?.name ||
    'Object';
  return value instanceof Map || value instanceof Set ? `${name}(${value.size})` : name;
}

/** An element with all the text inside it: `<div>Total 8</div>`. Nothing for any other value, or one without text. */
export function elementText(value: unknown): string | undefined {
  const isElement = (one: unknown): one is { type: unknown; props: { children?: unknown } } =>
    '$$typeof' in Object(one) && 'props' in Object(one);
  const textsIn = (node: unknown): string[] => {
    if (typeof node === 'string' || typeof node === 'number') return [String(node)];
    return Array.isArray(node) ? node.flatMap(textsIn) : isElement(node) ? textsIn(node.props.children) : [];
  };
  if (!isElement(value)) return undefined;
  const name = componentName(value.type);
  const text = textsIn(value).join(' ').replace(/\s+/g, ' ').trim();
  return text ? `<${name}>${text}</${name}>` : undefined;
}

/** What an input holds when it tells of a change. */
function carriedBy({ type, target }: { type: string; target: unknown }): string {
  const { type: kind, checked, value } = Object(target) as Partial<HTMLInputElement>;
  if (!/^(?:input|change)$/.test(type) || value === undefined) return '';
  return ` with ${summarize(kind === 'checkbox' ? checked : value)}`;
}

export function componentName(type: unknown): string {
  if (typeof type === 'string') return type;
  if (typeof type === 'symbol') return 'Fragment';
  const { displayName, name, render, type: inner } = Object(type) as Record<string, unknown>;
  if (typeof (displayName || name) === 'string') return String(displayName || name || 'Component');
  return (render ?? inner) ? componentName(render ?? inner) : 'Component';
}
