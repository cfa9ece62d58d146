import React, { useId, useState, type ReactElement } from 'react';
import { controlOf } from '../../arg-types/types.ts';
import { textMeta } from '../../reference/meta.ts';
import { ColorPicker } from './color.tsx';
import { Input, Textarea, type ControlProps } from './control.ts';
import { Suggestions } from './suggestions.tsx';

const MOST_SUGGESTIONS = 100;

export function TextControl({
  node,
  value,
  onChange,
  input,
  placeholder,
  suggestions,
}: ControlProps & { suggestions?: string[] }): ReactElement {
  // The store tells of typed text only after the story has had its turn.
  const [typed, setTyped] = useState<{ text: string; over: unknown }>();
  if (typed && typed.over !== value) setTyped(undefined);
  const text = typed && typed.over === value ? typed.text : String(value ?? '');
  const format = textMeta(node, 'format');
  const listId = useId();
  // An <input> would drop line breaks, and swapping it back would drop the focus.
  const [isMultiline, setIsMultiline] = useState(false);
  if (!isMultiline && text.includes('\n')) setIsMultiline(true);
  const shared = {
    ...input,
    value: text,
    placeholder,
    maxLength: controlOf(node)?.maxLength,
    onChange(event: React.FormEvent) {
      const next = (event.target as HTMLInputElement).value;
      setTyped({ text: next, over: value });
      onChange(next, { isShown: true });
    },
  };

  // In Controls, any text can be given a line break.
  if (controlOf(node)?.type === 'text') return <Textarea {...shared} minRows={1} maxRows={8} />;
  if (isMultiline || format === 'textarea') return <Textarea {...shared} minRows={2} maxRows={8} />;
  return (
    <>
      {format === 'color' && <ColorPicker color={text} {...{ input, onChange }} />}
      <Input
        {...shared}
        type={format === 'url' ? 'url' : 'text'}
        autoComplete="off"
        spellCheck={false}
        list={suggestions && listId}
      />
      {suggestions && (
        <Suggestions
          id={listId}
          options={(suggestions.length > MOST_SUGGESTIONS
            ? suggestions.filter((option) => option.includes(text))
            : suggestions
          ).slice(0, MOST_SUGGESTIONS)}
        />
      )}
    </>
  );
}
