import { exportedNames, metaSyntax } from '../syntax/story.ts';
import type { Modules } from './modules.ts';
import {
  fieldOf,
  isUnset,
  objectOf,
  spread,
  UNDEFINED,
  UNKNOWN,
  type ObjectValue,
  type Value,
} from './values.ts';

/** A component's element, as a story writes it. */
export interface Element {
  tag: string;
  component: Value;
  props: ObjectValue;
}

export interface StaticStory {
  /** Its meta's. */
  component: Value;
  subcomponents: Value[];
  /** With its meta's. */
  args: ObjectValue;
  render: 'none' | 'with args' | 'without args';
  elements: Element[];
  /** Of its lasting grid. */
  variants: string[] | 'auto' | 'unknown';
}

/** A file's stories, if it can be read. `elements` is the list to which the evaluator adds. */
export function storiesIn(modules: Modules, file: string, elements: Element[]): StaticStory[] | undefined {
  const module = modules.load(file);
  const written = module && metaSyntax(module.source);
  if (!module || !written) return undefined;
  const { evaluator } = modules;
  const at = (owner: Value, ...keys: string[]): Value =>
    keys.reduce((inner, key) => evaluator.force(evaluator.member(inner, key)), evaluator.force(owner));
  const meta = written.name ? module.scope(written.name) : evaluator.evaluate(written.object, module.scope);
  const isListed = (key: string, name: string): boolean | undefined => {
    const given = at(meta, key);
    return given.kind === 'literal' && given.value
      ? name.match(given.value as RegExp) !== null
      : literalsOf(given)?.includes(name);
  };
  const isStory = (name: string): boolean =>
    name !== 'default' && !isListed('excludeStories', name) && (isListed('includeStories', name) ?? true);
  const component = evaluator.member(evaluator.force(meta), 'component');
  const listed = at(meta, 'subcomponents');

  return [...exportedNames(module.source)].flatMap(([name, local]): StaticStory[] => {
    const value = isStory(name) && local !== written.name ? evaluator.force(module.scope(local)) : UNDEFINED;
    if (value.kind === 'literal' || value.kind === 'array') return [];
    const story = value.kind === 'function' ? objectOf([['render', value]]) : value;
    const nearest = (...keys: string[]): Value =>
      [at(story, ...keys), at(meta, ...keys)].find((one) => !isUnset(one)) ?? UNDEFINED;
    const args = spread(at(meta, 'args'), at(story, 'args'));
    for (const [key, arg] of args.fields) {
      const mapping = nearest('argTypes', key, 'mapping');
      const option = evaluator.force(arg);
      const mapped =
        mapping.kind === 'object' && option.kind === 'literal' && fieldOf(mapping, String(option.value));
      if (mapped && !isUnset(mapped)) args.fields.set(key, mapped);
    }
    const own = nearest('render');
    const variants = nearest('parameters', 'uniformProps', 'variants');
    // A component that the file declares is a helper, which shows others.
    const render = isUnset(own) && component.kind === 'function' ? component : own;
    evaluator.escape(evaluator.call(render, [args, UNKNOWN]));
    for (const part of [args, at(story, 'play')]) evaluator.escape(part);
    const isBare = render.kind === 'function' && (render.node as { params: unknown[] }).params.length === 0;
    const paths = literalsOf(variants)?.map(String);
    return [
      {
        component,
        subcomponents: listed.kind === 'object' ? [...listed.fields.values()] : [],
        args: resolved(args, (inner) => evaluator.force(inner)) as ObjectValue,
        render: isUnset(render) ? 'none' : isBare ? 'without args' : 'with args',
        elements: elements.splice(0).map((one) => ({
          ...one,
          props: resolved(one.props, (inner) => evaluator.force(inner)) as ObjectValue,
        })),
        variants:
          paths ?? (variants.kind !== 'literal' ? 'unknown' : variants.value === 'auto' ? 'auto' : []),
      },
    ];
  });
}

function literalsOf(list: Value): unknown[] | undefined {
  if (list.kind !== 'array') return undefined;
  const values = list.items.flatMap((item) => (item.kind === 'literal' ? [item.value] : []));
  return values.length === list.items.length ? values : undefined;
}

/** With every import in it read. One that leads back into the value is unknown. */
function resolved(given: Value, force: (value: Value) => Value, open: Value[] = []): Value {
  const value = force(given);
  const inside = (part: Value): Value => resolved(part, force, [...open, value]);
  if (open.includes(value)) return UNKNOWN;
  if (value.kind === 'array') return { kind: 'array', items: value.items.map(inside) };
  if (value.kind !== 'object') return value;
  return objectOf(
    [...value.fields].map(([name, field]) => [name, inside(field)]),
    value.isOpen,
  );
}
