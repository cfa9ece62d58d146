import React, { type ReactElement } from 'react';

export function Suggestions({ id, options }: { id: string; options: string[] }): ReactElement {
  return (
    <datalist id={id}>
      {options.map((option) => (
        <option key={option} value={option} />
      ))}
    </datalist>
  );
}
