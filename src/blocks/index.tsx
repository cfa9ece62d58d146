import { DocsContext } from '@storybook/addon-docs/blocks';
import React, { useContext, useEffect, useReducer, type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { isReference, referenceOf, registry } from '../reference/registry.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { Frame } from '../ui/frame.tsx';
import { ReferenceView } from '../ui/reference-view.tsx';
import { Line } from '../ui/row.tsx';
import { Muted } from '../ui/styles.ts';

const Card = styled(Frame)(({ theme }) => ({
  margin: '16px 0 32px',
  border: `1px solid ${theme.appBorderColor}`,
  borderRadius: theme.appBorderRadius,
  background: theme.background.content,
  overflow: 'hidden',
}));

interface Annotated {
  component?: unknown;
  parameters?: { uniformProps?: { reference?: unknown } };
}

export interface PropsReferenceProps {
  /** A component, a story, or a stories file's exports. Default: the page's own component. */
  of?: unknown;
}

/** A component's props as a tree to read, for MDX and autodocs pages. */
export function PropsReference({ of }: PropsReferenceProps): ReactElement {
  const docs = useContext(DocsContext);
  const [, refresh] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    const { listeners } = registry();
    // A module can report while React is rendering.
    const listener = (): void => queueMicrotask(refresh);
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }, []);

  const reference = isReference(of)
    ? of
    : (referenceOf(of) ?? annotatedReference(() => docs.resolveOf((of ?? 'meta') as never)));
  return (
    <Card className="sb-unstyled">
      {reference ? (
        <ReferenceView reference={reference} />
      ) : (
        <Line depth={0}>
          <Muted>There is no Reference to show. Pass a component, a story or a stories file as “of”.</Muted>
        </Line>
      )}
    </Card>
  );
}

function annotatedReference(resolve: () => object): ReferenceLike | undefined {
  try {
    const { story, preparedMeta } = resolve() as { story?: Annotated; preparedMeta?: Annotated };
    const { component, parameters } = story ?? preparedMeta ?? {};
    const given = parameters?.uniformProps?.reference;
    return isReference(given) ? given : referenceOf(component);
  } catch {
    // Storybook throws on a page that is attached to no stories.
    return undefined;
  }
}
