import type { Component } from '../extract/draft/components.ts';
import { literal } from '../plugin/attach.ts';
import { flatProps, spelledType } from '../reference/flat.ts';
import { enumValues, shapeOf } from '../reference/kinds.ts';
import { getMeta, isRequired, textMeta } from '../reference/meta.ts';
import { printDefault, printLiteral } from '../reference/print.ts';
import type { Property, Reference } from '../reference/types.ts';

/** Storybook reads the tags out of the description. */
function described(description: string, node: Pick<Property, 'meta'>): string {
  const reason = textMeta(node, 'deprecated');
  return reason ? `${description}\n@deprecated ${reason === 'true' ? '' : reason}`.trim() : description;
}

function propOf(reference: Reference, prop: Property): object {
  const { kind, body } = shapeOf(reference, prop);
  const text = spelledType(reference, prop);
  const given = getMeta(prop, 'defaults');
  const value = typeof given === 'string' ? given : printDefault(prop);
  const members =
    kind === 'enum' && !prop.symbolDef && enumValues(body).map((one) => ({ value: printLiteral(one) }));
  return {
    name: prop.name,
    description: described(prop.description, prop),
    required: isRequired(prop) && value === undefined,
    defaultValue: value === undefined ? null : { value },
    type: members ? { name: 'enum', raw: text, value: members } : { name: text },
  };
}

/** The code by which react-docgen-typescript tells Storybook of a file's components, with the props that the project declares. */
export function docgenInfoCode(components: Component[]): string {
  const statements = components.flatMap(({ reference, local, foreign = [], path: [, ...members] }) => {
    if (!local || reference.type !== 'component') return [];
    const target = local + members.map((member) => `[${literal(member)}]`).join('');
    const displayName = reference.context.displayName ?? reference.title;
    const isOwn = ({ name, description }: Property): boolean =>
      !foreign.includes(name) && (name !== 'children' || description !== '');
    const props = flatProps(reference)
      .filter(isOwn)
      .map((prop) => [prop.name, propOf(reference, prop)]);
    const info = {
      description: described(reference.description, reference.context),
      displayName,
      props: Object.fromEntries(props),
    };
    return `try { ${target}.displayName = ${literal(displayName)}; ${target}.__docgenInfo = ${literal(info)}; } catch {}\n`;
  });
  return `\n;${statements.join('')}`;
}
