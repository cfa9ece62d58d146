import React, { type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { Textarea, useDraft, type ControlProps } from './control.ts';

const Code = styled(Textarea)(({ theme }) => ({
  '&&': { fontFamily: theme.typography.fonts.mono, fontSize: 12 },
}));

function parse(text: string): { value: unknown } | undefined {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return undefined;
  }
}

/** The last resort, for a value that no type describes. */
export function JsonControl({ value, onChange, canUnset, input, placeholder }: ControlProps): ReactElement {
  const [text, setDraft] = useDraft(value, (given) => JSON.stringify(given, null, 2) ?? '');
  const type = (typed: string): void => {
    const parsed = typed.trim() === '' && canUnset ? { value: undefined } : parse(typed);
    setDraft(typed, parsed ? parsed.value : value);
    if (parsed) onChange(parsed.value, true);
  };
  const isDraft = (text.trim() !== '' && !parse(text)) || undefined;
  return (
    <Code
      {...input}
      aria-invalid={input['aria-invalid'] || isDraft}
      data-draft={isDraft}
      spellCheck={false}
      minRows={1}
      maxRows={10}
      value={text}
      placeholder={placeholder ?? 'JSON'}
      onChange={(event) => type(event.target.value)}
    />
  );
}
