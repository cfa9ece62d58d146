import { useState, type ComponentType, type TextareaHTMLAttributes } from 'react';
import { Form } from 'storybook/internal/components';
import { styled, type CSSObject, type Theme } from 'storybook/theming';
import type { Property } from '../../reference/types.ts';
import { CONTROL_HEIGHT, dangerColor, mutedColor } from '../../ui/styles.ts';
import { isSameValue, type Path } from '../../values/data.ts';
import type { Typing } from '../state/store.ts';

export interface ControlProps {
  path: Path;
  /** The field, whose meta holds the default, the format and the limits. */
  node: Property;
  /** The type to edit it as. */
  body: Property;
  value: unknown;
  /** `undefined` unsets the field. */
  onChange(value: unknown, typing?: Typing): void;
  canUnset: boolean;
  /** Spread on the element that takes the input. */
  input: { 'aria-label': string; 'aria-invalid'?: boolean; 'aria-describedby'?: string; disabled: boolean };
  /** What stands in an empty control: the default, or `null`. */
  placeholder?: string;
}

const fieldStyle = ({ theme }: { theme: Theme }): CSSObject => ({
  '&&': {
    boxSizing: 'border-box',
    flex: '1 1 auto',
    width: '100%',
    minWidth: 0,
    minHeight: CONTROL_HEIGHT,
    margin: 0,
    padding: '4px 8px',
    fontSize: 13,
    lineHeight: '20px',
    colorScheme: theme.base,
  },
  '&&:disabled': { opacity: 0.5, cursor: 'not-allowed' },
  '&&::placeholder': { color: mutedColor(theme), opacity: 1, fontStyle: 'italic' },
  '&&[aria-invalid="true"]': { boxShadow: `inset 0 0 0 1px ${dangerColor(theme)}` },
});

export const Input = styled(Form.Input)(fieldStyle, { '&&': { height: CONTROL_HEIGHT } });

export const Textarea = styled(
  Form.Textarea as ComponentType<
    TextareaHTMLAttributes<HTMLTextAreaElement> & { minRows: number; maxRows: number }
  >,
)(fieldStyle);

/**
 * The text of an input whose value is parsed from it. What was typed stays while it means the
 * current value, or nothing yet; a change from elsewhere replaces it.
 */
export function useDraft(
  value: unknown,
  print: (value: unknown) => string,
): [text: string, type: (text: string, meant: unknown) => void, drop: () => void] {
  const [draft, setDraft] = useState<{ text: string; meant: unknown }>();
  const isCurrent = draft !== undefined && isSameValue(draft.meant, value);
  if (draft && !isCurrent) setDraft(undefined);
  return [
    isCurrent ? draft.text : print(value),
    (text, meant) => setDraft({ text, meant }),
    () => setDraft(undefined),
  ];
}
