import React, { type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { controlOf } from '../../arg-types/types.ts';
import { getMeta, numberMeta, textMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { Mono } from '../../ui/styles.ts';
import { Input, useDraft, type ControlProps } from './control.ts';

const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

const Slider = styled.input(({ theme }) => ({
  flex: 1,
  minWidth: 0,
  margin: 0,
  accentColor: theme.color.secondary,
}));

function parse(text: string, isBig: boolean): number | bigint | undefined {
  if (isBig) return /^-?\d+n?$/.test(text) ? BigInt(text.replace('n', '')) : undefined;
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) + 0 : undefined;
}

/** The `min` and `max` of a control hold a value in, where a type's limits only flag it. */
function withinControl(node: Property, value: number | bigint | undefined): number | bigint | undefined {
  const { min = -Infinity, max = Infinity } = controlOf(node) ?? {};
  return typeof value === 'number' ? Math.min(Math.max(value, min), max) : value;
}

/** A text field, because a number field hides half-typed input and rounds a bigint. */
export function NumberControl({
  node,
  body,
  value,
  onChange,
  canUnset,
  input,
  placeholder,
}: ControlProps): ReactElement {
  const isBig = body.type === 'bigint';
  const [text, setDraft, dropDraft] = useDraft(value, (given) => String(given ?? ''));
  const [min, max, step = 1] = ['minimum', 'maximum', 'step'].map((name) => numberMeta(node, name));
  const current = parse(String(value ?? getMeta(node, 'defaults') ?? min ?? 0), isBig) ?? 0;

  const type = (typed: string): void => {
    const parsed = withinControl(node, parse(typed.trim(), isBig));
    const isWhole = parsed !== undefined || (typed === '' && canUnset);
    setDraft(typed, isWhole ? parsed : value);
    if (isWhole) onChange(parsed, true);
  };
  const stepBy = (event: React.KeyboardEvent): void => {
    const direction = Number(event.key === 'ArrowUp') - Number(event.key === 'ArrowDown');
    if (direction === 0) return;
    event.preventDefault();
    if (typeof current === 'bigint') return type(String(current + BigInt(direction)));
    type(
      String(
        Math.min(
          Math.max(Number((current + direction * step).toPrecision(15)), min ?? -Infinity),
          max ?? Infinity,
        ),
      ),
    );
  };

  if (textMeta(node, 'format') === 'range' && !isBig) {
    return (
      <>
        <Slider
          {...input}
          type="range"
          min={min}
          max={max}
          step={step}
          value={Number(current)}
          onChange={(event) => onChange(event.target.valueAsNumber, true)}
        />
        <Mono style={{ minWidth: 28, textAlign: 'right' }}>{String(current)}</Mono>
      </>
    );
  }
  const isDraft = (text !== '' && parse(text.trim(), isBig) === undefined) || undefined;
  return (
    <Input
      {...input}
      aria-invalid={input['aria-invalid'] || isDraft}
      data-draft={isDraft}
      role="spinbutton"
      aria-valuenow={typeof value === 'number' && Number.isFinite(value) ? value : undefined}
      aria-valuemin={min}
      aria-valuemax={max}
      inputMode="decimal"
      autoComplete="off"
      value={text}
      placeholder={placeholder}
      onChange={(event) => type((event.target as HTMLInputElement).value)}
      onKeyDown={stepBy}
      onBlur={dropDraft}
    />
  );
}
