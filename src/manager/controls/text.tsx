import React, { useId, useState, type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { textMeta } from '../../reference/meta.ts';
import { CONTROL_HEIGHT } from '../../ui/styles.ts';
import { Input, Textarea, type ControlProps } from './control.ts';
import { Suggestions } from './suggestions.tsx';

const MOST_SUGGESTIONS = 100;

const Swatch = styled.input(({ theme }) => ({
  flex: 'none',
  width: CONTROL_HEIGHT,
  height: CONTROL_HEIGHT,
  padding: 0,
  border: `1px solid ${theme.appBorderColor}`,
  borderRadius: theme.appBorderRadius,
  background: theme.input.background,
  cursor: 'pointer',
}));

export function TextControl({
  node,
  value,
  onChange,
  input,
  placeholder,
  suggestions,
}: ControlProps & { suggestions?: string[] }): ReactElement {
  const text = String(value ?? '');
  const format = textMeta(node, 'format');
  const listId = useId();
  // An <input> would drop line breaks, and swapping it back would drop the focus.
  const [isMultiline, setIsMultiline] = useState(false);
  if (!isMultiline && text.includes('\n')) setIsMultiline(true);
  const shared = {
    ...input,
    value: text,
    placeholder,
    onChange: (event: React.FormEvent) => onChange((event.target as HTMLInputElement).value, true),
  };

  if (isMultiline || format === 'textarea') return <Textarea {...shared} minRows={2} maxRows={8} />;
  return (
    <>
      {format === 'color' && (
        <Swatch
          type="color"
          aria-label={`Pick ${input['aria-label']}`}
          disabled={input.disabled}
          value={/^#[\da-f]{6}$/i.test(text) ? text : '#000000'}
          onChange={shared.onChange}
        />
      )}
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
