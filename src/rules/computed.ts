import { shapeOf, type Shape } from '../reference/kinds.ts';
import { possibleShapes, propsNode } from '../reference/navigate.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { walkReference } from '../reference/walk.ts';
import { isSameValue, valueAt, type Fields, type Path } from '../values/data.ts';
import { applyPatches, type Patch } from '../values/patch.ts';
import type { Formula } from './expression.ts';
import { lookupAt, targetOf, type RuleSite } from './names.ts';
import { rulesOf } from './parse.ts';
import { mapFields, overlaps } from './sites.ts';

interface Computed extends RuleSite {
  formula: Formula;
  inputs: Path[];
}

const formulaOf = (field: Property): Formula | undefined =>
  rulesOf(field)?.template ?? rulesOf(field)?.inject;

function computedAt(reference: ReferenceLike, field: Property, path: Path): Computed[] {
  const rules = rulesOf(field);
  const formula = formulaOf(field);
  if (!rules || !formula) return [];
  const site = { reference, path, rules };
  return [{ ...site, formula, inputs: formula.names.map((name) => targetOf(site, name)) }];
}

function isInCycle(start: Computed, all: Computed[]): boolean {
  const reached = new Set([start]);
  for (const current of reached) {
    for (const source of all.filter(({ path }) => current.inputs.some((input) => overlaps(input, path)))) {
      if (source === start) return true;
      reached.add(source);
    }
  }
  return false;
}

const hasComputed = new WeakMap<object, boolean>();

function computesAnything(reference: ReferenceLike): boolean {
  if (!hasComputed.has(reference)) {
    hasComputed.set(reference, false);
    walkReference(reference, (node) => formulaOf(node) && hasComputed.set(reference, true));
  }
  return hasComputed.get(reference) ?? false;
}

/** The patches that `@template` and `@inject` add to a user's edit. */
export function computedPatches(reference: ReferenceLike, before: Fields, edit: readonly Patch[]): Patch[] {
  if (!computesAnything(reference)) return [];
  let values = applyPatches(before, edit);
  const all = mapFields(reference, values, (field, path) => computedAt(reference, field, path));
  const patches: Patch[] = [...edit];
  for (const { path: changed } of patches) {
    // A list that was reordered, or an object that was replaced, brings its own computed fields.
    const triggered = all.filter(
      ({ path, inputs }) => !overlaps(changed, path) && inputs.some((input) => overlaps(input, changed)),
    );
    for (const site of triggered.filter((candidate) => !isInCycle(candidate, all))) {
      const result = attempt(site, values);
      if (!result || isSameValue(result.value, valueAt(values, site.path))) continue;
      patches.push({ path: site.path, value: result.value });
      values = applyPatches(values, patches.slice(-1));
    }
  }
  return patches.slice(edit.length);
}

/** A query can fail on half-filled values, such as `sum` of a missing list. The field then stays as it is. */
function attempt(site: Computed, values: Fields): { value: unknown } | undefined {
  try {
    return { value: site.formula.evaluate(lookupAt(site, values)) };
  } catch {
    return undefined;
  }
}

export interface RuleFault {
  path: Path;
  message: string;
}

/** The malformed rules and the cycles of a Reference, each named by the first path that leads to it. */
export function ruleFaults(reference: ReferenceLike): RuleFault[] {
  const faults: RuleFault[] = [];
  const computed: Computed[] = [];
  const seen = new Set<unknown>();
  const visit = ({ kind, body }: Shape, path: Path): void => {
    if (kind === 'function' || kind === 'enum' || seen.has(body.properties ?? body.ofProperty)) return;
    seen.add(body.properties ?? body.ofProperty);
    const items = body.ofProperty ? [{ ...body.ofProperty, name: '0' }] : [];
    for (const field of [...(body.properties ?? []), ...items].filter(
      (candidate) => !seen.has(candidate) && seen.add(candidate),
    )) {
      const place = [...path, field.name];
      faults.push(...(rulesOf(field)?.faults ?? []).map((message) => ({ path: place, message })));
      computed.push(...computedAt(reference, field, place));
      for (const shape of possibleShapes(reference, field)) visit(shape, place);
    }
  };
  for (const shape of possibleShapes(reference, shapeOf(reference, propsNode(reference)).body))
    visit(shape, []);
  const cyclic = computed.filter((site) => isInCycle(site, computed));
  return [
    ...faults,
    ...cyclic.map(({ path }) => ({ path, message: 'its rule is part of a cycle, and is not run' })),
  ];
}
