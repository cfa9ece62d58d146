import { flag, getMeta, withMeta } from '../reference/meta.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';

declare const VALUE: unique symbol;

/** A node of a Reference that also knows, as a type, the values that it takes. */
export interface Field<Value = unknown, IsRequired extends boolean = boolean> extends Property {
  readonly [VALUE]?: { value: Value; isRequired: IsRequired };
}

/** The static type of the values that a field, or a Reference made by `Fields.object`, describes. */
export type ValueOf<Schema extends Field> = NonNullable<Schema[typeof VALUE]>['value'];

interface Limits {
  minimum?: number;
  maximum?: number;
  step?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
}

interface Condition {
  if: string | Record<string, unknown>;
  then?: Limits & { required?: boolean };
  else?: Limits & { required?: boolean };
}

/** The doc tags, as options. A field is optional unless it is `required`. Augment it with the names of your effects. */
export interface FieldOptions<Value = unknown> extends Limits {
  description?: string;
  required?: boolean;
  nullable?: boolean;
  deprecated?: boolean | string;
  default?: Value;
  example?: Value;
  examples?: readonly Value[];
  title?: string;
  format?: 'color' | 'date' | 'date-time' | 'textarea' | 'url' | 'range';
  group?: string;
  options?: { collapsed?: boolean };
  watch?: Record<string, string>;
  visibleOn?: string;
  disableOn?: string;
  template?: string;
  inject?: string;
  enumSource?: { source: string; title?: string; value?: string };
  condition?: Condition | readonly Condition[];
  'x-layout-container'?: { columns?: string; rows?: string; gap?: string };
  'x-layout-pos'?: { column?: string; rows?: string };
}

type Made<Value, Options> = Field<
  Options extends { nullable: true } ? Value | null : Value,
  Options extends { required: true } ? true : false
>;

type Shape = Record<string, Field>;

type RequiredKeys<Fields extends Shape> = {
  [Name in keyof Fields]: NonNullable<Fields[Name][typeof VALUE]>['isRequired'] extends true ? Name : never;
}[keyof Fields];

type Flat<Value> = { [Name in keyof Value]: Value[Name] } & {};

type ObjectOf<Fields extends Shape> = Flat<
  { -readonly [Name in RequiredKeys<Fields>]: ValueOf<Fields[Name]> } & {
    -readonly [Name in Exclude<keyof Fields, RequiredKeys<Fields>>]?: ValueOf<Fields[Name]>;
  }
>;

type Scalar = string | number | boolean;

/** An option with a wrong name is a type error, also where the options' own type is inferred. */
type Checked<Options, Known> = Options & Record<Exclude<keyof Options, keyof Known>, never>;

function node(type: string, options: FieldOptions = {}, body: Partial<Property> = {}): Property {
  const {
    description = '',
    required,
    nullable,
    deprecated,
    uniqueItems,
    default: defaults,
    ...tags
  } = options;
  const flags = { required: flag(required), nullable: flag(nullable), uniqueItems: flag(uniqueItems) };
  return withMeta(
    { name: '', type, description, ...body },
    {
      ...flags,
      deprecated: typeof deprecated === 'string' ? deprecated : flag(deprecated),
      defaults,
      ...tags,
    },
  );
}

/** A nested object is a node only. */
function named([name, field]: [string, Field]): Property {
  const { title: _title, definitions: _definitions, ...rest } = field as Field & Partial<ReferenceLike>;
  return { ...rest, name };
}

function scalar<Value>(type: string) {
  return <const Options extends FieldOptions<Value> = {}>(
    options?: Checked<Options, FieldOptions>,
  ): Made<Value, Options> => node(type, options);
}

/** A node that can also stand as a whole Reference. */
function whole(field: Property): Property & ReferenceLike {
  const root = named(['', field]);
  const layout = field.meta?.find(({ name }) => name === 'x-layout-container');
  const props =
    field.type === 'object'
      ? { properties: field.properties ?? [], ...(layout && { meta: [layout] }) }
      : { properties: [], rootProperty: root };
  return {
    ...field,
    title: String(getMeta(field, 'title') ?? 'Props'),
    definitions: [{ title: 'Props', ...props }],
  };
}

function discriminatorOf(alternatives: readonly Property[]): string | undefined {
  const valuesOf = (option: Property, name: string): unknown[] => {
    const tag = option.properties?.find((field) => field.name === name && field.type === '$$enum');
    return tag?.properties?.map((member) => getMeta(member, 'value')) ?? [];
  };
  return alternatives[0]?.properties?.find(({ name }) => {
    const lists = alternatives.map((option) => valuesOf(option, name));
    return lists.every((list) => list.length > 0) && new Set(lists.flat()).size === lists.flat().length;
  })?.name;
}

/** Writes a Reference by hand, for `parameters.uniformProps.reference`. */
export const Fields = {
  string: scalar<string>('string'),
  number: scalar<number>('number'),
  boolean: scalar<boolean>('boolean'),

  enum<const Values extends readonly Scalar[], const Options extends FieldOptions<Values[number]> = {}>(
    values: Values,
    options?: Checked<Options, FieldOptions>,
  ): Made<Values[number], Options> {
    const properties = values.map((value) => ({
      name: String(value),
      type: typeof value,
      description: '',
      meta: [{ name: 'value', value }],
    }));
    return node('$$enum', options, { properties });
  },

  array<Item extends Field, const Options extends FieldOptions<readonly ValueOf<Item>[]> = {}>(
    item: Item,
    options?: Checked<Options, FieldOptions>,
  ): Made<ValueOf<Item>[], Options> {
    return node('$$array', options, { ofProperty: named(['', item]) });
  },

  object<Members extends Shape, const Options extends FieldOptions<ObjectOf<Members>> = {}>(
    fields: Members,
    options?: Checked<Options, FieldOptions>,
  ): Made<ObjectOf<Members>, Options> & ReferenceLike {
    return whole(node('object', options, { properties: Object.entries(fields).map(named) })) as never;
  },

  /** Objects that a literal field tells apart become a `$$xor`; anything else a `$$union`. */
  oneOf<
    const Alternatives extends readonly Field[],
    const Options extends FieldOptions<ValueOf<Alternatives[number]>> = {},
  >(
    alternatives: Alternatives,
    options?: Checked<Options, FieldOptions>,
  ): Made<ValueOf<Alternatives[number]>, Options> & ReferenceLike {
    const discriminator = alternatives.every(({ type }) => type === 'object')
      ? discriminatorOf(alternatives)
      : undefined;
    const properties = alternatives.map((option) => named([String(getMeta(option, 'title') ?? ''), option]));
    return whole(
      withMeta(node(discriminator === undefined ? '$$union' : '$$xor', options, { properties }), {
        discriminator,
      }),
    ) as never;
  },

  /** Each parameter is named by its `title`. */
  function<
    const Parameters extends readonly Field[] = [],
    const Options extends FieldOptions<never> & { returns?: Field } = {},
  >(
    parameters?: Parameters,
    options?: Checked<Options, FieldOptions & { returns?: Field }>,
  ): Made<
    (
      ...args: { -readonly [At in keyof Parameters]: ValueOf<Parameters[At]> }
    ) => Options extends { returns: infer Result extends Field } ? ValueOf<Result> : void,
    Options
  > {
    const { returns = node('void'), ...rest } = options ?? ({} as { returns?: Field });
    const properties = (parameters ?? []).map((field, index) =>
      withMeta(named([String(getMeta(field, 'title') ?? `arg${index}`), field]), { required: 'true' }),
    );
    return node('$$function', rest, { properties, ofProperty: named(['', returns]) });
  },
};
