import { getMeta, tagOption } from '../reference/meta.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { isPlainObject, isSameValue, ownValue, valueAt, type Fields, type Path } from '../values/data.ts';
import { applyPatches, type Patch } from '../values/patch.ts';
import { readPath, resolvePath } from './names.ts';
import { withOptions, type Option } from './options.ts';
import { mapFields, overlaps } from './sites.ts';

/** `watched` has the values that the field's `@watch` names, else those of its siblings. `option` is what its tag says. */
// oxlint-disable-next-line typescript/no-explicit-any -- each effect knows its own fields and option
type EffectFunction<Result> = (watched: Record<string, any>, node: Property, option: any) => Result;

/** What a tag, or a `Fields` option, of the effect's name does to a field. `undefined` leaves it as it is. */
export interface Effect {
  /** Its value, when an edit changes what it watches. */
  effectValue?: EffectFunction<unknown>;
  /** Its options: values, or objects with a `value` and a `title`. */
  effectEnum?: EffectFunction<readonly unknown[] | undefined>;
  /** Its changed node. */
  effectSchema?: EffectFunction<Property | undefined>;
}

interface Site {
  name: string;
  effect: Effect;
  field: Property;
  path: Path;
  /** By the name that the effect knows each under. */
  inputs: [string, Path][];
}

/** A story's effects, on its Reference. One that throws changes nothing, and leaves a fault. */
export class Effects {
  /** By dotted path. */
  readonly faults = new Map<string, string>();
  readonly #effects: [string, Effect][];

  constructor(effects: Record<string, Effect> = {}) {
    this.#effects = Object.entries(effects);
  }

  /** The fields that `effectEnum` and `effectSchema` change for these values. */
  nodes(reference: ReferenceLike, values: Fields): Map<string, Property> {
    const nodes = new Map<string, Property>();
    for (const site of this.#sites(reference, values)) {
      const key = JSON.stringify(site.path);
      const run = <Result>(part: keyof Effect, node: Property): Result | undefined =>
        this.#run(reference, { ...site, field: node }, part, values) as Result | undefined;
      const before = nodes.get(key) ?? site.field;
      const changed = run<Property>('effectSchema', before);
      const node = isPlainObject(changed) ? { ...before, ...changed, name: before.name } : before;
      const options = run<unknown[]>('effectEnum', node);
      const next = Array.isArray(options) ? withOptions(reference, node, options.map(asOption)) : node;
      if (next !== site.field) nodes.set(key, next);
    }
    return nodes;
  }

  /** The patches that `effectValue` adds to an edit. Each field is computed once, so a cycle ends. */
  patches(reference: ReferenceLike, before: Fields, edit: readonly Patch[]): Patch[] {
    let values = applyPatches(before, edit);
    const waiting = new Set(
      this.#sites(reference, values).filter(({ path }) => !edit.some((patch) => overlaps(patch.path, path))),
    );
    const patches = [...edit];
    for (const { path: changed } of patches) {
      for (const site of waiting) {
        if (!site.inputs.some(([, input]) => overlaps(input, changed))) continue;
        waiting.delete(site);
        const value = this.#run(reference, site, 'effectValue', values);
        if (value === undefined || isSameValue(value, valueAt(values, site.path))) continue;
        patches.push({ path: site.path, value });
        values = applyPatches(values, patches.slice(-1));
      }
    }
    return patches.slice(edit.length);
  }

  #sites(reference: ReferenceLike, values: Fields): Site[] {
    if (this.#effects.length === 0) return [];
    return mapFields(reference, values, (field, path) =>
      this.#effects
        .filter(([name]) => (tagOption(field, name) ?? false) !== false)
        .map(([name, effect]) => ({
          name,
          effect,
          field,
          path,
          inputs: inputsOf(reference, field, path, values),
        })),
    );
  }

  #run(
    reference: ReferenceLike,
    { name, effect, field, path, inputs }: Site,
    part: keyof Effect,
    values: Fields,
  ): unknown {
    const run = effect[part];
    if (!run) return undefined;
    const key = path.join('.');
    const prefix = `${part} of "${name}" threw`;
    try {
      const watched = Object.fromEntries(
        inputs.map(([input, at]) => [input, readPath(reference, values, at)]),
      );
      const result = run(watched, structuredClone(field), tagOption(field, name));
      if (this.faults.get(key)?.startsWith(prefix)) this.faults.delete(key);
      return result;
    } catch (error) {
      this.faults.set(key, `${prefix}: ${error instanceof Error ? error.message : String(error)}`);
      return undefined;
    }
  }
}

function inputsOf(reference: ReferenceLike, field: Property, path: Path, values: Fields): [string, Path][] {
  const watch = getMeta(field, 'watch');
  if (isPlainObject(watch))
    return Object.entries(watch).map(([name, target]) => [
      name,
      resolvePath(
        { reference, path },
        String(target)
          .replace(/^\{\{|\}\}$/g, '')
          .trim(),
      ),
    ]);
  const parent = path.slice(0, -1);
  return Object.keys(valueAt(values, parent) as Fields)
    .filter((name) => name !== path.at(-1))
    .map((name) => [name, [...parent, name]]);
}

function asOption(item: unknown): Option {
  const value = ownValue(item, 'value') ?? item;
  return { name: String(ownValue(item, 'title') ?? ownValue(item, 'label') ?? value), value };
}
