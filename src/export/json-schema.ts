import { gapOf } from '../reference/closed.ts';
import { LIMIT_NAMES } from '../reference/constraints.ts';
import { enumValues, fieldNamed, shapeOf } from '../reference/kinds.ts';
import { linkedDefinition } from '../reference/links.ts';
import {
  getMeta,
  hasDefault,
  hasMeta,
  isNullable,
  isRequired,
  numberMeta,
  textMeta,
  withMeta,
} from '../reference/meta.ts';
import { possibleShapes, propsNode } from '../reference/navigate.ts';
import { printType } from '../reference/print.ts';
import type { Definition, Property, ReferenceLike } from '../reference/types.ts';
import { fieldsOfAll } from '../validation/alternatives.ts';
import { examplesOf } from '../validation/tagged-values.ts';
import { groupBy, isPlainObject, type Fields } from '../values/data.ts';

export type Schema = Record<string, unknown>;

export const DIALECT = 'https://json-schema.org/draft/2020-12/schema';

const FORMATS = new Map([
  ['date', 'date'],
  ['date-time', 'date-time'],
  ['url', 'uri'],
]);
/** In a larger union, to name the others' fields in each alternative would take quadratic space. */
const MOST_SPELLED_OUT = 20;
/** A function is no JSON, so all that can be said is that no JSON value will do. */
const NO_JSON: Schema = {
  not: { anyOf: ['string', 'number', 'boolean', 'array', 'object', 'null'].map((type) => ({ type })) },
};

export const refTo = (name: string): Schema => ({
  $ref: `#/$defs/${encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'))}`,
});

/** The schema of a component's props. Its named types go into `defs`, under the prefix. */
export function propsSchema(reference: ReferenceLike, defs: Map<string, Schema>, prefix = ''): Schema {
  const names = new Map<Definition, string>();

  const counts = new Map<string, number>();

  function freeName(title: string): string {
    const numbered = (count: number): string => `${prefix}${title}${count > 1 ? ` ${count}` : ''}`;
    let count = counts.get(title) ?? 1;
    while (defs.has(numbered(count))) count += 1;
    counts.set(title, count);
    return numbered(count);
  }

  function define(title: string, schema: Schema): Schema {
    const name = freeName(title);
    defs.set(name, schema);
    return refTo(name);
  }

  function link(node: Property, definition: Definition): Schema {
    let name = names.get(definition);
    if (name === undefined) {
      name = freeName(definition.title);
      names.set(definition, name);
      defs.set(name, {});
      const body = definition.rootProperty ?? {
        name: '',
        type: 'object',
        description: '',
        properties: definition.properties,
        meta: definition.meta,
      };
      defs.set(name, {
        ...(definition.description && { description: definition.description }),
        ...typeSchema(body),
      });
    }
    const { kind } = shapeOf(reference, node);
    return { ...(kind === 'array' && { type: 'array' }), ...refTo(name) };
  }

  function nodeSchema(node: Property): Schema {
    const definition = linkedDefinition(reference, node);
    const type = { ...(definition ? link(node, definition) : typeSchema(node)) };
    const overridden = conditionsOf(node).flatMap((condition) => [
      ...Object.keys(Object(condition.then)),
      ...Object.keys(Object(condition.else)),
    ]);
    const limited = {
      ...type,
      ...limitSchema(withMeta(node, Object.fromEntries(overridden.map((name) => [name, undefined])))),
    };
    const examples = examplesOf(node);
    return {
      ...(hasMeta(node, 'title') && { title: getMeta(node, 'title') }),
      ...(node.description && { description: node.description }),
      ...(isNullable(node) ? { anyOf: [limited, { type: 'null' }] } : limited),
      ...(hasMeta(node, 'defaults') && { default: getMeta(node, 'defaults') }),
      ...(examples.length > 0 && { examples }),
      ...(hasMeta(node, 'deprecated') && { deprecated: true }),
    };
  }

  function typeSchema(node: Property): Schema {
    const { kind, body } = shapeOf(reference, node);
    if (body !== node) return nodeSchema(node.ofProperty ?? body);
    const { properties = [], ofProperty } = body;
    switch (kind) {
      case 'string':
      case 'number':
      case 'boolean':
        return { type: kind };
      case 'bigint':
        return { anyOf: [{ type: 'integer' }, { type: 'string', pattern: String.raw`^-?\d+$` }] };
      case 'date':
        return { type: 'string', format: 'date-time' };
      case 'enum':
        return properties.length > 0 ? { enum: [...new Set(enumValues(body))] } : {};
      case 'array':
        return { type: 'array', items: ofProperty ? nodeSchema(ofProperty) : {} };
      case 'tuple':
        return tupleSchema(properties);
      case 'object':
        return objectSchema(body);
      case 'xor':
        return xorSchema(body);
      case 'union':
        return { anyOf: properties.map(nodeSchema) };
      default:
        return {
          $comment: gapOf(body) ?? printType(body),
          ...(kind === 'function' && NO_JSON),
        };
    }
  }

  function tupleSchema(items: Property[]): Schema {
    const restAt = items.findIndex((item) => hasMeta(item, 'rest'));
    const fixed = restAt === -1 ? items : items.slice(0, restAt);
    const rest = restAt === items.length - 1 && items[restAt]?.ofProperty;
    const tail = restAt === -1 ? { items: false } : rest && { items: nodeSchema(rest) };
    return {
      type: 'array',
      ...(fixed.length > 0 && { prefixItems: fixed.map(nodeSchema) }),
      minItems: items.filter(isRequired).length,
      ...tail,
    };
  }

  /** What JSON cannot hold is left out of it, so it cannot be required. */
  const mustBeGiven = (field: Property): boolean =>
    isRequired(field) &&
    !hasDefault(field) &&
    !hasMeta(field, 'takes-undefined') &&
    possibleShapes(reference, field).every(({ kind }) => !['function', 'node', 'other'].includes(kind));

  function objectSchema(body: Property): Schema {
    const { properties = [], ofProperty } = body;
    const required = properties.filter(mustBeGiven).map(({ name }) => name);
    const conditional = properties.flatMap((field) =>
      conditionsOf(field).flatMap((condition) => conditionSchema(body, field, condition)),
    );
    return {
      type: 'object',
      ...(properties.length > 0 && {
        properties: Object.fromEntries(properties.map((field) => [field.name, nodeSchema(field)])),
      }),
      ...(required.length > 0 && { required }),
      ...(ofProperty && { additionalProperties: nodeSchema(ofProperty) }),
      ...(conditional.length > 0 && { allOf: conditional }),
    };
  }

  /** Only a condition on siblings' values has a form in JSON Schema. */
  function conditionSchema(
    owner: Property,
    field: Property,
    { if: test, then: whenTrue, else: whenFalse }: Fields,
  ): Schema[] {
    if (!isPlainObject(test) || !Object.keys(test).every((name) => fieldNamed(owner, name))) return [];
    const wanted = Object.entries(test).map(([name, value]) => [name, [value].flat()] as const);
    const isMetByDefault = ([name, values]: (typeof wanted)[number]): boolean =>
      values.includes(getMeta(fieldNamed(owner, name) ?? {}, 'defaults'));
    const branch = (limits: unknown): Schema => ({
      properties: { [field.name]: limitSchema(withMeta(field, Object(limits))) },
      ...(Object(limits).required === true && { required: [field.name] }),
    });
    const holds = {
      properties: Object.fromEntries(wanted.map(([name, values]) => [name, { enum: values }])),
      required: wanted.filter((entry) => !isMetByDefault(entry)).map(([name]) => name),
    };
    // oxlint-disable-next-line unicorn/no-thenable -- JSON Schema's keyword
    return [{ if: holds, then: branch(whenTrue), else: branch(whenFalse) }];
  }

  function xorSchema(union: Property): Schema {
    const bodies = (union.properties ?? []).map((option) => shapeOf(reference, option).body);
    const owners = groupBy(fieldsOfAll(reference, union), ({ name }) => name);
    const isLarge = bodies.length > MOST_SPELLED_OUT;
    const anyField = isLarge ? define('Fields', { enum: [...owners.keys()] }) : undefined;
    const options = (union.properties ?? []).map((option, index) => {
      const schema: Schema = { ...nodeSchema(option), type: 'object' };
      const { properties = [], ofProperty } = bodies[index] ?? option;
      const own = properties.map(({ name }) => name);
      // An index signature takes the other alternatives' fields too.
      if (ofProperty) return schema;
      if (anyField)
        return {
          ...schema,
          propertyNames: { anyOf: [...(own.length > 0 ? [{ enum: own }] : []), { not: anyField }] },
        };
      const foreign = [...owners.keys()].filter((name) => !own.includes(name)).map((name) => [name, false]);
      return { ...schema, properties: { ...Object(schema.properties), ...Object.fromEntries(foreign) } };
    });
    // Where alternatives require nothing of their own, one value can fit several, which `oneOf` refuses.
    const isTold = ({ properties = [], ofProperty }: Property): boolean =>
      properties.some(
        (field) =>
          mustBeGiven(field) &&
          (field.name === getMeta(union, 'discriminator') ||
            (!ofProperty && owners.get(field.name)?.length === 1)),
      );
    const isAmbiguous =
      bodies.filter((body) => !isTold(body)).length > 1 ||
      bodies.some((body) => body.ofProperty && !isTold(body));
    if (!isAmbiguous) return { oneOf: options };
    if (isLarge) return { anyOf: options };
    return {
      oneOf: options.map((option, index) =>
        index > 0 ? { ...option, not: { anyOf: options.slice(0, index) } } : option,
      ),
    };
  }

  function limitSchema(node: Property): Schema {
    const { kind } = shapeOf(reference, node);
    const limits = LIMIT_NAMES.filter((name) => name !== 'step' && hasMeta(node, name)).map((name) => [
      name,
      name === 'uniqueItems' ? String(getMeta(node, name)) === 'true' : getMeta(node, name),
    ]);
    const step = numberMeta(node, 'step');
    const least = numberMeta(node, 'minimum') ?? 0;
    // Validators divide in floating point, where 0.3 is no multiple of 0.1.
    if (step && Number.isInteger(step * 1024) && least % step === 0) limits.push(['multipleOf', step]);
    const format = kind === 'string' && FORMATS.get(textMeta(node, 'format') ?? '');
    const isTyped = limits.length > 0 && ['string', 'number', 'array'].includes(kind) && !isNullable(node);
    return { ...(isTyped && { type: kind }), ...Object.fromEntries(limits), ...(format && { format }) };
  }

  return {
    title: reference.title,
    ...(reference.description && { description: reference.description }),
    ...typeSchema(propsNode(reference)),
  };
}

function conditionsOf(field: Property): Fields[] {
  return [getMeta(field, 'condition')].flat().filter(isPlainObject);
}
