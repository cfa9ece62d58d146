import { withArgTypes } from '../../arg-types/index.ts';
import type { ArgType, AuthoredControls } from '../../arg-types/types.ts';
import { frameworkNamed } from '../../frameworks/index.ts';
import { NO_REFERENCE } from '../../reference/attached.ts';
import { textMeta } from '../../reference/meta.ts';
import { nodesAt, possibleShapes, sectionOf } from '../../reference/navigate.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { isPlainObject, isSameValue, ownValue, valueAt, type Fields, type Path } from '../../values/data.ts';
import { writtenArgTypes } from '../storybook/arg-types.ts';
import { hasDocgenServer, type Context } from '../storybook/context.ts';
import type { ControlsParameters } from '../storybook/parameters.ts';
import { Story } from '../storybook/story.ts';

export interface ArgRows {
  context: Context;
  reference: ReferenceLike;
  argTypes: Record<string, ArgType>;
  values: Fields;
}

/** The keys of the object at a path, by its type and by its value. */
function keysAt({ reference, values, context }: ArgRows, path: Path): string[] {
  const shapes = nodesAt(reference, path).flatMap((node) => possibleShapes(reference, node));
  const declared = shapes.flatMap(({ kind, body }) => (kind === 'object' && body.properties) || []);
  const given = [values, context.initialArgs].map((root) => valueAt(root, path)).filter(isPlainObject);
  return [...new Set([...declared.map(({ name }) => name), ...given.flatMap(Object.keys)])];
}

/** Where Storybook fills a slot or a style from an arg, each gets a row. */
function withFilled({ reference, argTypes, context }: ArgRows): Record<string, ArgType> {
  const { rows: kinds = {} } = frameworkNamed(textMeta(reference.context ?? {}, 'framework')) ?? {};
  const rows = Object.entries(kinds)
    .filter(([, { isFilled, needsServer }]) => isFilled && (hasDocgenServer() || !needsServer))
    .flatMap(([section, { key: pattern = '*' }]) =>
      sectionOf(reference, section).flatMap(({ name, description }) => {
        const key = pattern.split('*').join(name);
        if (nodesAt(reference, [key]).length > 0) return [];
        const given = ownValue(argTypes, key) as ArgType | undefined;
        const isText =
          /^(?:string|undefined)$/.test(typeof ownValue(context.initialArgs, key)) && !given?.options;
        const control = given?.control === undefined && isText ? { type: 'text' } : given?.control;
        const table = { category: section === 'Slots' ? 'Slot content' : 'Styles', ...given?.table };
        return [[key, { ...given, description: given?.description ?? description, control, table }]];
      }),
    );
  return rows.length > 0 ? { ...argTypes, ...Object.fromEntries(rows) } : argTypes;
}

export function authoredOf(rows: ArgRows): AuthoredControls {
  const { matchers, sort, presetColors } = rows.context.parameters.controls ?? {};
  const matched = (matchers ? keysAt(rows, []) : []).flatMap((name) => {
    const type = (['color', 'date'] as const).find(
      (kind) => matchers?.[kind] && name.search(matchers[kind]) !== -1,
    );
    return type ? [[name, type]] : [];
  });
  return { argTypes: withFilled(rows), matched: Object.fromEntries(matched), sort, presetColors };
}

/** The dotted paths that have no row: by a filter of names, by `table.disable`, or by an `if` that does not hold. */
export function hiddenPaths(rows: ArgRows): string[] {
  const { context, argTypes, values } = rows;
  const { uniformProps = {}, controls = {} } = context.parameters;
  const switchedOff = Object.entries(argTypes)
    .filter(
      ([, argType]) => argType.table?.disable || (argType.if && !holds(argType.if, values, context.globals)),
    )
    .map(([key]) => key);
  const ours = { include: asList(uniformProps.include), exclude: asList(uniformProps.exclude) };
  return [
    ...new Set([...switchedOff, ...filteredOut(rows, ours, false), ...filteredOut(rows, controls, true)]),
  ];
}

const asList = (filter?: string[] | RegExp): string[] | RegExp | undefined =>
  typeof filter === 'string' ? [filter] : filter;

/** Controls matches a row by the name that it shows. */
function filteredOut(rows: ArgRows, { include, exclude }: ControlsParameters, isByLabel: boolean): string[] {
  if (!include && !exclude) return [];
  const matches = (filter: string[] | RegExp | string, key: string): boolean => {
    const label = (isByLabel && (ownValue(rows.argTypes, key) as ArgType | undefined)?.name) || key;
    return Array.isArray(filter)
      ? filter.includes(label) || filter.includes(key)
      : label.search(filter) !== -1;
  };
  const [included = [], excluded = []] = [include, exclude].map((filter) =>
    Array.isArray(filter) ? filter : [],
  );
  const outside = (keys: string[]): string[] =>
    keys.flatMap((key) => {
      if (!include || matches(include, key)) return [];
      const leadsOn = included.some((wanted) => wanted.startsWith(`${key}.`));
      return leadsOn ? outside(keysAt(rows, key.split('.')).map((inner) => `${key}.${inner}`)) : [key];
    });
  const names = [...keysAt(rows, []), ...Object.keys(rows.argTypes).filter((key) => !key.includes('.'))];
  return [...outside(names), ...names.filter((name) => exclude && matches(exclude, name)), ...excluded];
}

function holds(condition: NonNullable<ArgType['if']>, values: Fields, globals: Fields = {}): boolean {
  const { arg, global = '', exists, truthy = true, eq, neq } = condition;
  const value =
    arg === undefined ? globals[global] : (ownValue(values, arg) ?? valueAt(values, arg.split('.')));
  if (eq !== undefined) return isSameValue(value, eq);
  if (neq !== undefined) return !isSameValue(value, neq);
  return exists === undefined ? Boolean(value) === truthy : (value !== undefined) === exists;
}

/** The types that a story has, with its `argTypes` laid over them. */
export async function authoredReference(context: Context): Promise<ReferenceLike> {
  const { id, initialArgs: values } = context;
  const story = new Story(context);
  const [argTypes] = await Promise.all([writtenArgTypes(id), story.whenTyped()]);
  const reference = story.reference ?? NO_REFERENCE;
  return withArgTypes(reference, authoredOf({ context, reference, argTypes, values }), values);
}
