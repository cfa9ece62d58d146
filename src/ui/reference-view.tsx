import React, { memo, type ReactElement } from 'react';
import { getMeta, textMeta } from '../reference/meta.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { CodeSections } from './code-section.tsx';
import { Line, Notice } from './row.tsx';
import type { Search } from './search.ts';
import { Section } from './section.tsx';
import { Muted } from './styles.ts';
import { typeChildren, TypeList } from './type-tree.tsx';

/** A whole Reference, to read. */
export function ReferenceView({
  reference,
  search,
}: {
  reference: ReferenceLike;
  search?: Search;
}): ReactElement {
  const { properties = [], rootProperty } = reference.definitions[0] ?? {};
  const alternatives =
    rootProperty && (reference.type ?? 'component') === 'component'
      ? typeChildren(reference, rootProperty)
      : [];
  const value = rootProperty && alternatives.length === 0 ? [{ ...rootProperty, name: 'value' }] : [];
  return (
    <>
      <TypeList
        reference={reference}
        nodes={[...properties, ...value]}
        depth={0}
        openAbove={2}
        search={search}
      />
      {alternatives.length > 0 && (
        <Section title="And one of" startsOpen>
          <TypeList reference={reference} nodes={alternatives} depth={0} openAbove={2} search={search} />
        </Section>
      )}
      {properties.length === 0 && !rootProperty && (
        <Line depth={0}>
          <Muted>{reference.title} has no props of its own.</Muted>
        </Line>
      )}
      {!search && <ReferenceFooter reference={reference} />}
    </>
  );
}

/** What follows the props: what was left out of them, methods, examples and source. */
export const ReferenceFooter = memo(function ReferenceFooter({
  reference,
  hint,
}: {
  reference: ReferenceLike;
  hint?: string;
}): ReactElement {
  const [props = {}, ...others] = reference.definitions;
  const leftOut = getMeta(props, 'extends');
  const gap = textMeta(props, 'unresolved') ?? textMeta(props, 'incomplete');
  const sections = others.filter(({ id, properties }) => id === undefined && properties.length > 0);
  return (
    <>
      {(Array.isArray(leftOut) || gap) && (
        <Line depth={0} style={{ padding: '8px 30px' }}>
          {Array.isArray(leftOut) && (
            <Muted>
              Also takes {leftOut.join(', ')}. {hint}
            </Muted>
          )}
          {gap && <Notice>Not fully known: {gap}.</Notice>}
        </Line>
      )}
      {sections.map(({ title, properties }) => (
        <Section key={title} title={`${title} (${properties.length})`}>
          <TypeList reference={reference} nodes={properties} depth={0} />
        </Section>
      ))}
      <CodeSections reference={reference} />
    </>
  );
});
