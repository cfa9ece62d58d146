import React, { useId, useState, type ReactElement } from 'react';
import type { Fields } from '../../values/data.ts';
import { Input, useDraft, type ControlProps } from './control.ts';
import { Suggestions } from './suggestions.tsx';

const NUMBER = /^-?(?:\d+|\d*\.\d+)$/;

const KEYWORDS =
  `absolute auto baseline block bold border-box center collapse column contain contents cover currentColor dashed
  ellipsis end fit-content fixed flex flex-end flex-start grid hidden inline inline-block inline-flex italic left lowercase
  max-content min-content none normal nowrap pointer relative right row scroll solid space-around space-between start static
  sticky stretch transparent underline uppercase visible wrap inherit`.split(/\s+/);

const SELECTORS = ['&:hover', '&:focus-visible', '&:active', '&:disabled', '&::before', '&::after'];

/** This browser's own list of properties, so that the panel ships none. */
export function cssKeys(): string[] {
  const names: string[] = [];
  const style = document.body.style as unknown as Fields;
  for (const name in style)
    if (/^(?!webkit|css)[a-z][a-zA-Z]*$/.test(name) && typeof style[name] === 'string') names.push(name);
  return [...names.toSorted(), ...SELECTORS];
}

/** What is typed as a number stays one, because style props read `2` and `'2'` differently. */
export function CssValueControl({ path, value, onChange, input }: ControlProps): ReactElement {
  const [text, setDraft, dropDraft] = useDraft(value, (given) => String(given ?? ''));
  const [keywords, setKeywords] = useState<string[]>([]);
  const listId = useId();
  const property = (path.at(-1) ?? '').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const type = (typed: string): void => {
    const meant = NUMBER.test(typed) ? Number(typed) : typed;
    setDraft(typed, meant);
    onChange(meant, true);
  };
  return (
    <>
      <Input
        {...input}
        autoComplete="off"
        spellCheck={false}
        list={listId}
        value={text}
        onChange={(event) => type((event.target as HTMLInputElement).value)}
        onFocus={() => setKeywords(KEYWORDS.filter((keyword) => CSS.supports(property, keyword)))}
        onBlur={dropDraft}
      />
      <Suggestions id={listId} options={keywords} />
    </>
  );
}
