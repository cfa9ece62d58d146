import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { enumValues } from '../../src/reference/kinds.ts';
import { resolveLink } from '../../src/reference/links.ts';
import { possibleShapes, propsNode } from '../../src/reference/navigate.ts';
import { createProject } from '../support/project.ts';
import { extractFrom, metaOf } from '../support/references.ts';

// Model-written components, most of them after a public bug report against another docgen tool.
// In expect.json a path steps into a field with `/name`, an item with `/[]` and a result with `/=>`.
const CASES = path.join(import.meta.dirname, '../fixtures/cases');

const variantsOf = (reference) =>
  possibleShapes(reference, propsNode(reference)).map(({ body }) => body.properties);

function nodeAt(reference, steps) {
  let node = { properties: variantsOf(reference).flat() };
  for (const step of steps.split('/')) {
    const next =
      step === '[]' || step === '=>' ? node?.ofProperty : node?.properties?.find(({ name }) => name === step);
    node = next && resolveLink(reference, next);
  }
  return node;
}

function factsOf(node) {
  const { required, deprecated, defaults, attribute, bindable } = metaOf(node);
  const params = node.properties?.map(({ name }) => name);
  return {
    ...node,
    required: required === 'true',
    deprecated: deprecated !== undefined,
    default: defaults,
    attribute,
    bindable: bindable === 'true',
    values: enumValues(node),
    params,
  };
}

test.each(readdirSync(CASES))('%s', async (name) => {
  const { root } = createProject({});
  cpSync(path.join(CASES, name), root, { recursive: true });
  const {
    entry,
    components,
    notComponents = [],
    contexts = [],
  } = JSON.parse(readFileSync(path.join(root, 'expect.json'), 'utf8'));
  const { byTitle, warnings } = await extractFrom(root, {}, [entry]);

  expect(warnings).toEqual([]);
  for (const title of notComponents) expect(byTitle[title]?.type).not.toBe('component');
  for (const title of contexts) expect(byTitle[title].type).toBe('context');
  for (const [title, { description = '', absent = [], variants, props = {} }] of Object.entries(components)) {
    const reference = byTitle[title];
    expect(reference.description).toContain(description);
    expect(absent.filter((steps) => nodeAt(reference, steps))).toEqual([]);
    if (variants)
      expect(variantsOf(reference).map((fields) => fields.map((field) => field.name))).toEqual(variants);
    for (const [steps, facts] of Object.entries(props)) {
      expect(factsOf(nodeAt(reference, steps)), steps).toMatchObject({
        ...facts,
        description: expect.stringContaining(facts.description ?? ''),
      });
    }
  }
});
