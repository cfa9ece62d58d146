/** Only in a page that has loaded Vue, since data may have the same keys. */
export function isVueObject(value: object, hasReference: (value: object) => boolean): boolean {
  if (!('__VUE_INSTANCE_SETTERS__' in globalThis)) return false;
  const has = (...keys: string[]): boolean => keys.some((key) => Object.hasOwn(value, key));
  if (has('__v_isVNode', '__name', '__file', '__scopeId')) return true;
  // A table's column has a `render` too.
  return (
    has('setup', 'render') && (has('props', 'emits') || (has('setup') && has('name')) || hasReference(value))
  );
}
