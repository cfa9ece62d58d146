import type { JsxElement, Site } from '../../channel/elements.ts';
import { withChanges } from '../../values/args.ts';
import { isPlainObject, ownValue, type Fields } from '../../values/data.ts';

export const isJsxElement = (value: unknown): value is JsxElement =>
  typeof value === 'object' &&
  value !== null &&
  '$$typeof' in value &&
  isPlainObject((value as Partial<JsxElement>).props);

/** The same element with other props or another type. It keeps its key, its ref and its owner. */
export function withFields(element: JsxElement, changes: Partial<JsxElement>): JsxElement {
  const fields = {
    ...Object.getOwnPropertyDescriptors(element),
    ...Object.getOwnPropertyDescriptors(changes),
  };
  return Object.create(Object.getPrototypeOf(element), fields) as JsxElement;
}

const trimmed = (text: string): string => text.replace(/^ +| +$/g, '');

/** What an element's rows show: its props, and each written text by the name of its row. */
export function rowValues({ texts }: Site, { props }: JsxElement): Fields {
  // A compiler's JSX runtime may add props of its own.
  const shown = Object.entries(props).filter(
    ([name]) => !/^(?:__|ref$)/.test(name) && !(texts && name === 'children'),
  );
  const written = Object.entries(texts ?? {}).map(([name, index]) => {
    const text = index === null ? props.children : ownValue(props.children, String(index));
    return [name, typeof text === 'string' ? trimmed(text) : text];
  });
  return Object.fromEntries([...shown, ...written]);
}

/** The props of an element whose rows have these other values. */
export function propsWith({ texts }: Site, element: JsxElement, changes: Fields): Fields {
  const replaced = (old: unknown, text: unknown): unknown =>
    typeof old === 'string' && typeof text === 'string' ? old.replace(trimmed(old), () => text) : text;
  return Object.entries(changes).reduce((props, [name, value]) => {
    const index = ownValue(texts, name) as number | null | undefined;
    if (index === undefined)
      return withChanges(props, { [name]: value === undefined ? legacyDefault(element, name) : value });
    const { children } = props;
    const next =
      index !== null && Array.isArray(children)
        ? children.with(index, replaced(children[index], value))
        : replaced(children, value);
    return withChanges(props, { children: next });
  }, element.props);
}

/** React 18 fills in `defaultProps` when it makes an element. */
function legacyDefault(element: JsxElement, name: string): unknown {
  const isLegacy = Reflect.get(element, '$$typeof') === Symbol.for('react.element');
  return isLegacy ? ownValue(Object(element.type).defaultProps, name) : undefined;
}
