import React, { type ReactElement } from 'react';
import { shapeOf } from '../../reference/kinds.ts';
import { textMeta, withMeta } from '../../reference/meta.ts';
import { propsNode } from '../../reference/navigate.ts';
import { printLiteral } from '../../reference/print.ts';
import type { Property } from '../../reference/types.ts';
import { Row } from '../../ui/row.tsx';
import type { Search } from '../../ui/search.ts';
import { fieldsOfAll } from '../../validation/alternatives.ts';
import { isSameValue, ownValue, type Fields } from '../../values/data.ts';
import { choicesOf } from '../state/alternatives.ts';
import { useSelected, useTree } from '../state/panel-context.ts';
import { Children } from './children.tsx';
import { ControlLine } from './field-row.tsx';
import { ActionBar } from './row-actions.tsx';
import { Problem, useProblem } from './row-notes.tsx';
import { useAlternative } from './use-alternative.tsx';
import { VaryButton } from './vary-button.tsx';

/** The story's props. Where they are a union, a select above them chooses the alternative. */
export function PropsTree({ values, search }: { values: Fields; search?: Search }): ReactElement {
  const { store, reference, info, nameOf, indent, group } = useTree();
  const root = propsNode(reference);
  const declared = shapeOf(reference, root);
  const name = textMeta(root, 'discriminator') ?? 'props';
  const problem = useProblem([name]);
  const isHidden = useSelected(store, ({ story }) => story?.status.hidden.includes(name) || group?.isSole);
  const { shape, switcher, discriminator } = useAlternative({
    reference,
    declared,
    isRoot: true,
    path: [],
    value: values,
    input: { 'aria-label': nameOf([name]), 'aria-invalid': problem ? true : undefined, disabled: false },
  });
  const shared: Property = {
    name: '',
    type: 'object',
    description: '',
    properties: reference.definitions[0]?.properties ?? [],
  };

  const choiceNode = (): Property => {
    const tags = fieldsOfAll(reference, root).filter((field) => field.name === discriminator);
    const signature = choicesOf(reference, root)
      .map(({ label, tag }) => (tag === undefined ? label : printLiteral(tag)))
      .join(' | ');
    const fallback: Property = { name, type: '$$xor', description: 'Which set of props is in use.' };
    return withMeta(
      { ...(tags.find(({ description }) => description) ?? tags[0] ?? fallback) },
      { signature },
    );
  };
  return (
    <>
      {switcher && !isHidden && (!search || search.matches(choiceNode())) && (
        <Row
          reference={reference}
          node={choiceNode()}
          label={name}
          depth={indent}
          isChanged={!isSameValue(ownValue(values, name), ownValue(info.initial, name))}
          isInvalid={Boolean(problem)}
          editor={
            <>
              <ControlLine>
                {switcher}
                <ActionBar data-actions>
                  <VaryButton path={[name]} />
                </ActionBar>
              </ControlLine>
              {problem && <Problem>{problem}</Problem>}
            </>
          }
        />
      )}
      <Children
        node={root}
        shape={shape ?? { kind: 'object', body: shared }}
        discriminator={discriminator}
        path={[]}
        value={values}
        initial={info.initial}
        isDisabled={false}
        search={search}
        within={[]}
      />
    </>
  );
}
