import React, { useId, useState, type ReactElement } from 'react';
import { isPlainObject, type Path } from '../../values/data.ts';
import { applyPatches, withRenamedKeys } from '../../values/patch.ts';
import { Input } from '../controls/control.ts';
import { cssKeys } from '../controls/css.tsx';
import { Suggestions } from '../controls/suggestions.tsx';
import { useTree } from '../state/panel-context.ts';
import { Problem } from './row-notes.tsx';

interface KeyInputProps {
  path: Path;
  disabled: boolean;
  /** The record is a style object. */
  isCss: boolean;
  /** The fields that its type names. */
  reserved: Set<string>;
}

/** Renames a record's key when the field is left or Enter is pressed. A name that is taken stays in the field, with a message. */
export function KeyInput({ path, disabled, isCss, reserved }: KeyInputProps): ReactElement {
  const { store, nameOf } = useTree();
  const [draft, setDraft] = useState<string>();
  const [suggestions, setSuggestions] = useState<string[]>([]);
  const listId = useId();
  const problemId = useId();
  const parent = path.slice(0, -1);
  const key = path.at(-1) ?? '';
  const record = store.current(parent);
  const isTaken =
    draft !== undefined && draft !== key && (reserved.has(draft) || Object.hasOwn(Object(record), draft));

  const commit = (): void => {
    if (isTaken) return;
    setDraft(undefined);
    if (!draft || draft === key || !isPlainObject(record)) return;
    const isSelector = isCss && record[key] === '' && /^[&:@_]/.test(draft);
    const entries = isSelector ? applyPatches(record, [{ path: [key], value: {} }]) : record;
    store.edit([{ path: parent, value: withRenamedKeys(entries, new Map([[key, draft]])) }]);
  };
  const suggest = (): void => {
    setSuggestions(cssKeys());
    // A key that has only just been added starts empty, so that every property is on offer.
    if (/^key\d*$/.test(key)) setDraft('');
  };
  return (
    <div style={{ flex: 1, minWidth: 0, fontWeight: 400 }}>
      <Input
        list={isCss ? listId : undefined}
        placeholder={isCss ? 'Property' : undefined}
        onFocus={isCss ? suggest : undefined}
        aria-label={`Key of ${nameOf(path)}`}
        aria-invalid={isTaken || undefined}
        aria-describedby={isTaken ? problemId : undefined}
        data-draft={(draft ?? key) !== key || undefined}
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
      {isTaken && (
        <Problem id={problemId} role="alert">
          The key “{draft}” is taken
        </Problem>
      )}
      {isCss && <Suggestions id={listId} options={suggestions} />}
    </div>
  );
}
