import React, { useState, type ReactElement } from 'react';
import { isPlainObject, valueAt, type Path } from '../../reference/values.ts';
import { Input } from '../controls/control.ts';
import { useTree } from '../state/panel-context.ts';

/** Renames a record's key when the field is left or Enter is pressed. A name that is taken is refused. */
export function KeyInput({ path, disabled }: { path: Path; disabled: boolean }): ReactElement {
  const { store } = useTree();
  const [draft, setDraft] = useState<string>();
  const [parent, key = ''] = [path.slice(0, -1), path.at(-1)];
  const record = valueAt(store.state.story?.values, parent);
  const isTaken =
    draft !== undefined && draft !== key && isPlainObject(record) && Object.hasOwn(record, draft);

  const commit = (): void => {
    setDraft(undefined);
    if (!draft || draft === key || isTaken || !isPlainObject(record)) return;
    const entries = Object.entries(record).map(([name, value]) => [name === key ? draft : name, value]);
    store.edit([{ path: parent, value: Object.fromEntries(entries) }]);
  };
  return (
    <Input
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
  );
}
