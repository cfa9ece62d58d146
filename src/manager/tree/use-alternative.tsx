import React, { type ReactElement } from 'react';
import type { AlternativeChoice } from '../../edits/alternatives.ts';
import { alternativeNames } from '../../reference/alternative-names.ts';
import { enumValues, shapeOf, type Shape } from '../../reference/kinds.ts';
import { getMeta, textMeta } from '../../reference/meta.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { pickAlternative } from '../../validation/alternatives.ts';
import { Opaque, ownValue } from '../../values/data.ts';
import type { ControlProps } from '../controls/control.ts';
import { Select } from '../controls/select.tsx';
import { choicesOf } from '../state/alternatives.ts';
import { useSelected, useTree } from '../state/panel-context.ts';

export interface AlternativeState {
  /** What to edit the value as. Absent while a `$$xor` has no choice made. */
  shape?: Shape;
  /** The select that changes the alternative. */
  switcher?: ReactElement;
  /** The field that the switcher stands for. */
  discriminator?: string;
  suggestions?: string[];
}

interface Subject extends Pick<ControlProps, 'path' | 'value' | 'input' | 'placeholder'> {
  reference: ReferenceLike;
  declared: Shape;
  /** The props themselves, whose alternatives are all objects. */
  isRoot?: boolean;
  onSwitch?(): void;
}

const isScalar = ({ kind }: Shape): boolean => kind === 'enum' || kind === 'boolean';

const BOOLEANS = [true, false].map((value): Property => ({
  name: String(value),
  type: 'boolean',
  description: '',
  meta: [{ name: 'value', value }],
}));

/** Which alternative of a union a row shows. */
export function useAlternative({
  reference,
  declared,
  path,
  value,
  onSwitch,
  input,
  placeholder,
  isRoot,
}: Subject): AlternativeState {
  const { store } = useTree();
  const { kind, body } = declared;
  const isUnion = kind === 'xor' || kind === 'union';
  const preferred = useSelected(
    store,
    () => (isUnion ? store.shelfAt(path, body) : undefined)?.preferred ?? -1,
  );
  if (!isUnion) return { shape: declared };
  const switchTo = (to: AlternativeChoice): void => (onSwitch?.(), store.switchTo(reference, body, path, to));
  const options = body.properties ?? [];
  const shapes = options.map((option) => shapeOf(reference, option));
  const picked = pickAlternative(reference, body, value, preferred);

  if (kind === 'xor' || isRoot) {
    if (value instanceof Opaque) return { shape: shapes[0] };
    const choices = choicesOf(reference, body);
    const discriminator = textMeta(body, 'discriminator');
    const tag = ownValue(value, discriminator ?? '');
    const index = choices.findIndex(
      (choice) => choice.alternative === picked && (tag === undefined || choice.tag === tag),
    );
    const pick = (at: number): void => {
      const choice = choices[at];
      if (choice) switchTo(choice);
    };
    const switcher = (
      <Select
        input={input}
        labels={choices.map(({ label }) => label)}
        index={index}
        empty={placeholder}
        onPick={pick}
      />
    );
    return { shape: shapes[picked], switcher, discriminator };
  }

  // Where one control can take every alternative, there is nothing to switch.
  if (shapes.every(isScalar)) {
    const properties = shapes.flatMap((shape) =>
      shape.kind === 'enum' ? (shape.body.properties ?? []) : BOOLEANS,
    );
    return { shape: { kind: 'enum', body: { ...body, type: '$$enum', properties } } };
  }
  const text = shapes.find((shape) => shape.kind === 'string');
  const words = shapes.find(
    (shape) => shape.kind === 'enum' && enumValues(shape.body).every((member) => typeof member === 'string'),
  );
  const suggestions = text && words && (enumValues(words.body) as string[]);
  // One text field takes every kind of string.
  const isText = (at: number): boolean =>
    shapes[at]?.kind === 'string' || (text !== undefined && shapes[at] === words);
  const asOffered = (at: number): number => (text && isText(at) ? shapes.indexOf(text) : at);
  const offered = [...shapes.keys()].filter((at) => asOffered(at) === at);
  const byDefault = pickAlternative(reference, body, getMeta(body, 'defaults'));
  const index = asOffered([picked, preferred, byDefault, 0].find((at) => shapes[at]) ?? 0);
  const shown = { shape: shapes[index], suggestions: shapes[index] === text ? suggestions : undefined };
  if (offered.length === 1) return shown;

  const pick = (at: number): void => switchTo({ alternative: offered[at] ?? 0 });
  const names = alternativeNames(reference, shapes);
  const labels = offered.map((at) => (isText(at) ? 'string' : (names[at] ?? '')));
  const typeInput = { 'aria-label': `Type of ${input['aria-label']}`, disabled: input.disabled };
  return {
    ...shown,
    switcher: (
      <Select
        input={typeInput}
        labels={labels}
        index={offered.indexOf(index)}
        onPick={pick}
        style={{ flex: 'none', width: 'auto', maxWidth: shown.shape?.kind === 'object' ? '100%' : '42%' }}
      />
    ),
  };
}
