import { isPlainArray, isPlainObject, Opaque, type Fields } from '../../reference/values.ts';

/** The values as JSON, without what JSON cannot hold. */
export function asJson(values: Fields): string {
  return JSON.stringify(
    values,
    (_, value: unknown) =>
      value instanceof Opaque ? undefined : typeof value === 'bigint' ? String(value) : value,
    2,
  );
}

/** The values as a story's `args`. A function becomes a spy, and other live values a comment. */
export function asStoryArgs(values: Fields): string {
  return `args: ${asCode(values, '')},`;
}

function asCode(value: unknown, indent: string): string {
  const inner = `${indent}  `;
  const block = (open: string, lines: string[], close: string): string =>
    lines.length === 0
      ? open + close
      : `${open}\n${lines.map((line) => `${inner}${line},\n`).join('')}${indent}${close}`;
  if (value instanceof Opaque)
    return value.kind === 'function' ? 'fn()' : `undefined /* ${value.summary.replaceAll('*/', '* /')} */`;
  if (value instanceof Date) return `new Date(${JSON.stringify(value)})`;
  if (isPlainArray(value))
    return block(
      '[',
      value.map((item) => asCode(item, inner)),
      ']',
    );
  if (isPlainObject(value))
    return block(
      '{',
      Object.entries(value).map(([key, field]) => `${asKey(key)}: ${asCode(field, inner)}`),
      '}',
    );
  return typeof value === 'string'
    ? JSON.stringify(value)
    : typeof value === 'bigint'
      ? `${value}n`
      : String(value);
}

function asKey(key: string): string {
  if (key === '__proto__') return '["__proto__"]';
  return /^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key);
}
