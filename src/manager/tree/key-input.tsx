import React, { useId, useState, type ReactElement } from 'react';
import { isPlainObject, type Path } from '../../reference/values.ts';
import { Input } from '../controls/control.ts';
import { cssKeys } from '../controls/css.tsx';
import { Suggestions } from '../controls/suggestions.tsx';
import { useTree } from '../state/panel-context.ts';

interface KeyInputProps {
  path: Path;
  disabled: boolean;
  /** The record is a style object. */
  isCss: boolean;
}

/** Renames a record's key when the field is left or Enter is pressed. A name that is taken is refused. */
export function KeyInput({ path, disabled, isCss }: KeyInputProps): ReactElement {
  const { store } = useTree();
  const [draft, setDraft] = useState<string>();
  const [suggestions, setSuggestions] = useState<string[]>([]);
  const listId = useId();
  const [parent, key = ''] = [path.slice(0, -1), path.at(-1)];
  const record = store.current(parent);
  const isTaken =
    draft !== undefined && draft !== key && isPlainObject(record) && Object.hasOwn(record, draft);

  const commit = (): void => {
    setDraft(undefined);
    if (!draft || draft === key || isTaken || !isPlainObject(record)) return;
    const renamed = isCss && record[key] === '' && /^[&:@_]/.test(draft) ? {} : record[key];
    const entries = Object.entries(record).map(([name, value]) =>
      name === key ? [draft, renamed] : [name, value],
    );
    store.edit([{ path: parent, value: Object.fromEntries(entries) }]);
  };
  const suggest = (): void => {
    setSuggestions(cssKeys());
    // A key that has only just been added starts empty, so that every property is on offer.
    if (/^key\d*$/.test(key)) setDraft('');
  };
  return (
    <>
      <Input
        list={isCss ? listId : undefined}
        placeholder={isCss ? 'Property' : undefined}
        onFocus={isCss ? suggest : undefined}
        aria-label={`Key of ${path.join('.')}`}
        aria-invalid={isTaken || undefined}
        title={isTaken ? 'This key is taken' : undefined}
        disabled={disabled}
        autoComplete="off"
        spellCheck={false}
        value={draft ?? key}
        onChange={(event) => setDraft((event.target as HTMLInputElement).value)}
        onBlur={commit}
        onKeyDown={({ key: pressed }) =>
          pressed === 'Enter' ? commit() : pressed === 'Escape' && setDraft(undefined)
        }
      />
      {isCss && <Suggestions id={listId} options={suggestions} />}
    </>
  );
}
