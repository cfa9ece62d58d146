import { varyingPath } from '../generate/varying.ts';
import { fieldsIn, flatProps } from '../reference/flat.ts';
import { shapeOf } from '../reference/kinds.ts';
import { getMeta, hasMeta } from '../reference/meta.ts';
import { possibleShapes } from '../reference/navigate.ts';
import type { Property, Reference } from '../reference/types.ts';
import type { Use } from './uses.ts';
import { fieldOf, isUnset, UNDEFINED, type ObjectValue, type Value } from './values.ts';

/** From the least to the most that is known to be shown. */
const STATES = ['missing', 'unknown', 'covered'] as const;

export type CoverageState = (typeof STATES)[number];

/** A prop or a field, or with a `value` a member of its enum. */
export interface Item {
  path: string;
  value?: unknown;
  state: CoverageState;
}

const isCounted = (node: Property): boolean =>
  !['deprecated', 'internal', 'readonly', 'declared-in', 'part-of'].some((name) => hasMeta(node, name));

/** Each of a component's own props, fields and members, with whether its uses show it. */
export function measure(reference: Reference, uses: Use[]): Item[] {
  const items = new Map<string, Item>();
  const varied = uses
    .flatMap((use) => use.varied)
    .flatMap((path) => varyingPath(reference, path.split('.'))?.join('.') ?? path)
    .map((path) => path.replace(/\.\d+(?=\.|$)/g, '[]'));
  const note = (item: Item): void => {
    const key = JSON.stringify([item.path, item.value]);
    if (STATES.indexOf(item.state) > STATES.indexOf(items.get(key)?.state as CoverageState))
      items.set(key, item);
  };

  /** `open` has the paths of the named types on the way, to which a recursive one adds what it shows. */
  function visitFields(
    fields: Property[],
    path: string,
    objects: ObjectValue[],
    isOpen: boolean,
    open: Map<string, string>,
  ): void {
    for (const field of fields.filter(isCounted)) {
      const at = path ? `${path}.${field.name}` : field.name;
      const values = objects.map((object) => fieldOf(object, field.name));
      const isSet = objects.some(({ fields: given }) => !isUnset(given.get(field.name) ?? UNDEFINED));
      const isVaried = varied.some((one) => one === at || one.startsWith(`${at}.`));
      const mayBeSet = isOpen || values.some(({ kind }) => kind === 'unknown');
      note({ path: at, state: isSet || isVaried ? 'covered' : mayBeSet ? 'unknown' : 'missing' });
      visitValue(field, at, values, mayBeSet, open);
    }
  }

  function visitValue(
    node: Property,
    path: string,
    values: Value[],
    isOpen: boolean,
    open: Map<string, string>,
  ): void {
    const shapes = possibleShapes(reference, node);
    const shown = new Set(
      values.flatMap((one) =>
        one.kind === 'literal' ? [isUnset(one) ? getMeta(node, 'defaults') : one.value] : [],
      ),
    );
    const members = shapes
      .flatMap(({ kind, body }) => (kind === 'enum' && body.properties) || [])
      .filter(isCounted);
    for (const member of members) {
      const value = getMeta(member, 'value');
      const isShown = shown.has(value) || varied.includes(path);
      if (typeof value !== 'boolean')
        note({ path, value, state: isShown ? 'covered' : isOpen ? 'unknown' : 'missing' });
    }
    const lists = values.flatMap((one) => (one.kind === 'array' ? [one.items] : []));
    for (const { kind, body } of lists.length > 0 || isOpen ? shapes : []) {
      const inner = lists.flat();
      if (kind === 'array' && body.ofProperty && !open.has(body.symbolDef?.id ?? ''))
        visitValue(
          body.ofProperty,
          `${path}[]`,
          inner,
          isOpen || inner.some((one) => one.kind === 'unknown'),
          within(open, body, path),
        );
    }
    const objects = values.filter((one) => one.kind === 'object');
    const { body } = shapeOf(reference, node);
    const id = body.symbolDef?.id ?? '';
    if (
      objects.length === 0 ||
      id.startsWith('node_modules/') ||
      !shapes.some(({ kind }) => kind === 'object')
    )
      return;
    const fields = shapes.some((shape) => shape.kind === 'object' && shape.body.properties?.length)
      ? fieldsIn(reference, node)
      : [];
    visitFields(fields, open.get(id) ?? path, objects, isOpen, within(open, body, path));
  }

  visitFields(
    flatProps(reference),
    '',
    uses.flatMap(({ props }) => props ?? []),
    false,
    new Map(),
  );
  return [...items.values()];
}

function within(open: Map<string, string>, { symbolDef }: Property, path: string): Map<string, string> {
  return symbolDef && !open.has(symbolDef.id) ? new Map([...open, [symbolDef.id, path]]) : open;
}
