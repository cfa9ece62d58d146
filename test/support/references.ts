import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'vitest';
import schema from '../../reference.schema.json' with { type: 'json' };
import { extract } from '../../src/extract/index.ts';
import { printWarning } from '../../src/extract/project/warnings.ts';
import { resolveLink } from '../../src/reference/links.ts';
import { getMeta } from '../../src/reference/meta.ts';
import { readDocument } from '../../src/reference/read-document.ts';
import { createProject } from './project.ts';

const fitsSchema = new Ajv2020().compile(schema);

/** Holds a document against the format: its JSON Schema, links that resolve, and no path of this machine. */
export function checked(document) {
  expect(fitsSchema(document) ? null : fitsSchema.errors).toBeNull();
  const text = JSON.stringify(document);
  readDocument(text);
  expect(text).not.toMatch(/uniform-props-\w{6}/);
  return document;
}

export async function extractFrom(root, options = {}, entries = ['.']) {
  const { document, warnings } = await extract(entries, { root, cache: false, ...options });
  const { references } = checked(document);
  return {
    document,
    references,
    titles: references.map(({ title }) => title).toSorted(),
    warnings: warnings.map(printWarning),
    byTitle: Object.fromEntries(references.map((reference) => [reference.title, reference])),
  };
}

export const extractFiles = (files, options?, entries?) =>
  extractFrom(createProject(files).root, options, entries);

/** The Reference of a component with these props, after any declarations. */
export async function referenceWith(props, declarations = '') {
  const { byTitle } = await extractFiles({
    'A.tsx': `import * as React from 'react';\n${declarations}\nexport const A = (props: ${props}) => <b />;`,
  });
  return byTitle.A;
}

/** A node in one line: `$$array<string>`, `object{a!:number}`, `$$enum[a,b]`, `Job→`. */
export function sketch(node) {
  const { type, properties, ofProperty, symbolDef } = node;
  const field = (child) =>
    (child.name && !type.match(/xor|union/) ? `${child.name}${getMeta(child, 'required') ? '!' : ''}:` : '') +
    sketch(child);
  const body = !properties
    ? ''
    : type === '$$enum'
      ? `[${properties.map((member) => getMeta(member, 'value'))}]`
      : `{${properties.map(field).join(' ')}}`;
  return `${type}${symbolDef ? '→' : ''}${getMeta(node, 'nullable') ? '?' : ''}${body}${ofProperty ? `<${sketch(ofProperty)}>` : ''}`;
}

export const sketches = (reference, definition = 0) =>
  Object.fromEntries(reference.definitions[definition].properties.map((node) => [node.name, sketch(node)]));

export const propNames = (reference) => reference.definitions[0].properties.map(({ name }) => name);

export const prop = (reference, name) =>
  resolveLink(
    reference,
    reference.definitions[0].properties.find((node) => node.name === name),
  );

export const metaOf = (node) => Object.fromEntries((node.meta ?? []).map(({ name, value }) => [name, value]));

/** A project's whole export, with what the CLI has warned of. */
export function exportOf(project) {
  const { stdout, stderr } = project.cli('export', '.', '--no-cache');
  return { references: checked(JSON.parse(stdout)).references, warnings: stderr };
}

/** By name, each node's type, description and meta. */
export const factsOf = (nodes) =>
  Object.fromEntries(
    nodes.map(({ name, type, description, meta = [] }) => [
      name,
      {
        type,
        ...(description && { description }),
        ...Object.fromEntries(meta.map((one) => [one.name, one.value])),
      },
    ]),
  );
