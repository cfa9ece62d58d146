import React, { type ReactElement } from 'react';
import { textMeta } from '../../reference/meta.ts';
import { Input, useDraft, type ControlProps } from './control.ts';

/** An instant as a date field shows it: in local time, with seconds only if it has some. */
function localText(date: Date, hasTime: boolean): string {
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toJSON() ?? '';
  return shifted.slice(0, hasTime ? (date.getSeconds() === 0 ? 16 : 19) : 10);
}

/** Edits a `Date`, a timestamp, or a date as text. Each stays what it is. */
export function DateControl({ node, body, value, onChange, canUnset, input }: ControlProps): ReactElement {
  const hasTime = textMeta(node, 'format') !== 'date';
  const isText = body.type === 'string';
  const [text, setDraft, dropDraft] = useDraft(value, (given) => {
    if (given instanceof Date || typeof given === 'number') return localText(new Date(given), hasTime);
    if (typeof given !== 'string') return '';
    return hasTime ? localText(new Date(given), true) : given.slice(0, 10);
  });

  const type = ({ value: typed, validity }: HTMLInputElement): void => {
    const date = new Date(hasTime ? typed : `${typed}T00:00`);
    // While a year is typed, the browser reports 0002, 0020 and 0202.
    const isWhole = date.getFullYear() >= 1000;
    const written = (): unknown =>
      isText ? (hasTime ? date.toISOString() : typed) : body.type === 'number' ? date.getTime() : date;
    const next = isWhole ? written() : undefined;
    const isCleared = typed === '' && !validity.badInput && canUnset;
    setDraft(typed, isWhole || isCleared ? next : value);
    if (isWhole || isCleared) onChange(next, true);
  };
  return (
    <Input
      {...input}
      type={hasTime ? 'datetime-local' : 'date'}
      step={text.length > 16 ? 1 : undefined}
      value={text}
      onChange={(event) => type(event.target as HTMLInputElement)}
      onBlur={dropDraft}
    />
  );
}
