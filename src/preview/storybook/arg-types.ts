import { combineParameters } from 'storybook/internal/preview-api';
import type { ArgType } from '../../arg-types/types.ts';
import { isPlainObject, ownValue, valueAt, type Fields } from '../../values/data.ts';
import { annotationsOf } from './internals.ts';
import { needsKey } from './nested-mappings.ts';

/** The `argTypes` of a story's project, component and its own, without any that Storybook has inferred. */
export async function writtenArgTypes(storyId: string): Promise<Record<string, ArgType>> {
  const { project, meta, story } = await annotationsOf(storyId);
  const levels = [project, meta, story].map(({ argTypes = {} }) => argTypes);
  const entries = Object.entries(combineParameters(...levels.map(withoutMappings)) as Fields).filter(
    ([, one]) => isPlainObject(one),
  );
  return Object.fromEntries(
    entries.map(([key, written]) => {
      const mappings = levels.map((level) => ownValue(ownValue(level, key), 'mapping'));
      const first = valueAt({ ...project.args, ...meta.args, ...story.args }, key.split('.'));
      return [key, tidied(key, written as ArgType, Object.assign({}, ...mappings) as Fields, first)];
    }),
  );
}

/** Merging would copy what a mapping holds. */
function withoutMappings(argTypes: Fields): Fields {
  return Object.fromEntries(
    Object.entries(argTypes).map(([key, one]) => [
      key,
      isPlainObject(one) ? { ...one, mapping: undefined } : one,
    ]),
  );
}

function tidied(key: string, written: ArgType, mapping: Fields, first: unknown): ArgType {
  const { name, description, type, control, table, if: condition } = written;
  const keys = Object.keys(mapping);
  const options = Array.isArray(written.options)
    ? written.options
    : keys.length > 0
      ? keys.map(parseKey)
      : undefined;
  const argType = {
    name: name === key ? undefined : name,
    description: typeof description === 'string' ? description : undefined,
    type: type ?? undefined,
    table: table ?? undefined,
    control,
    options,
    if: condition,
  };
  if (!key.includes('.') || !options || keys.length === 0) return argType;
  // A nested field is offered the values themselves, where those are data or what the story has.
  const values = options.map((option) => {
    const value = Object.hasOwn(mapping, String(option)) ? mapping[String(option)] : option;
    return needsKey(value) && value !== first ? option : value;
  });
  return {
    ...argType,
    options: values,
    optionNames: options.map((option) => String(ownValue(control?.labels, String(option)) ?? option)),
  };
}

function parseKey(key: string): unknown {
  if (key === 'true' || key === 'false') return key === 'true';
  return String(Number(key)) === key ? Number(key) : key;
}
