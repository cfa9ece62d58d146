import type { ComponentType } from 'react';
import { controlOf } from '../../arg-types/types.ts';
import type { Shape } from '../../reference/kinds.ts';
import { textMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { Opaque } from '../../values/data.ts';
import { BooleanControl } from './boolean.tsx';
import { MultiSelectControl, TickControl } from './choices.tsx';
import { CollectionControl } from './collection.tsx';
import type { ControlProps } from './control.ts';
import { CssValueControl } from './css.tsx';
import { DateControl } from './date.tsx';
import { EnumControl } from './enum.tsx';
import { FileControl } from './file.tsx';
import { FunctionControl } from './function.tsx';
import { JsonControl } from './json.tsx';
import { NumberControl } from './number.tsx';
import { SummaryControl } from './summary.tsx';
import { TextControl } from './text.tsx';
import { CSS_VALUE } from './value-node.ts';

type Suits = (shape: Shape, value: unknown, field: Property) => boolean;

const ofKind =
  (...kinds: Shape['kind'][]): Suits =>
  ({ kind }) =>
    kinds.includes(kind);

const isDateText: Suits = ({ kind }, value, field) =>
  kind === 'string' &&
  /^date(?:-time)?$/.test(textMeta(field, 'format') ?? '') &&
  (!value || !Number.isNaN(Date.parse(String(value))));

/** What JSON can spell: not an element, a ref or a Map. */
const isOpenType: Suits = ({ kind, body }) =>
  kind === 'other' &&
  !/^(?:\w*Element|\w*Ref\w*|\w*Map|\w*Set|Promise|RegExp|File|Blob|URL|\w*Component\w*|FC|symbol|never)$/.test(
    body.type,
  );

const chosen =
  (types: RegExp): Suits =>
  (_, __, field) =>
    types.test(controlOf(field)?.type ?? '');

/**
 * The first that suits wins. What an author chose goes before the type. A value that cannot cross
 * the channel must never reach an input.
 */
const CONTROLS: [Suits, ComponentType<ControlProps>][] = [
  [(_, __, field) => Boolean(controlOf(field)?.disable), SummaryControl],
  [chosen(/radio$|check$/), TickControl],
  [chosen(/^multi-select$/), MultiSelectControl],
  [chosen(/^select$/), EnumControl],
  [chosen(/^file$/), FileControl],
  [ofKind('function'), FunctionControl],
  [(_, value) => value instanceof Opaque, SummaryControl],
  [({ body }) => body === CSS_VALUE, CssValueControl],
  [chosen(/^date$/), DateControl],
  [
    (shape, value, field) => chosen(/^(?:object|array)$/)(shape, value, field) && !hasRows(shape),
    JsonControl,
  ],
  [isDateText, DateControl],
  [({ kind, body }) => kind === 'string' || kind === 'node' || body.type === 'ElementType', TextControl],
  [ofKind('number', 'bigint'), NumberControl],
  [ofKind('boolean'), BooleanControl],
  [ofKind('date'), DateControl],
  [ofKind('enum'), EnumControl],
  [ofKind('object', 'array', 'tuple'), CollectionControl],
  [isOpenType, JsonControl],
];

/** Whether what is inside such a value has rows of its own. */
const hasRows = ({ kind }: Shape): boolean => kind === 'object' || kind === 'array' || kind === 'tuple';

export function controlFor(shape: Shape, value: unknown, field: Property): ComponentType<ControlProps> {
  return CONTROLS.find(([suits]) => suits(shape, value, field))?.[1] ?? SummaryControl;
}

/** Whether a control leaves what is inside its value to the rows below it. */
export const opensRows = (Control: ComponentType<ControlProps>): boolean => Control === CollectionControl;
