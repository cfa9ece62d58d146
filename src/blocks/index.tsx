import {
  Controls,
  Description,
  DocsContext,
  Primary,
  Stories,
  Subtitle,
  Title,
} from '@storybook/addon-docs/blocks';
import React, { useContext, useEffect, useReducer, type ReactElement } from 'react';
import { styled } from 'storybook/theming';
import { isReference, referenceOf } from '../reference/attached.ts';
import { loadNow, registry, slotOf } from '../registry/index.ts';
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

const NOTHING_TO_SHOW = 'There is no Reference to show. Pass a component, a story or a stories file as “of”.';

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

  const isGiven = isReference(of) || slotOf(of) || referenceOf(of);
  const { component, parameters }: Annotated = isGiven
    ? { component: of }
    : annotationsOf(() => docs.resolveOf((of ?? 'meta') as never));
  if (!slotOf(component)?.isLive) loadNow(component);
  const reference = [of, parameters?.uniformProps?.reference].find(isReference) ?? referenceOf(component);
  const slot = slotOf(component);
  return (
    <Card className="sb-unstyled">
      {reference ? (
        <ReferenceView reference={reference} />
      ) : (
        <Line depth={0}>
          <Muted>{slot?.load ? 'Reading types…' : (slot?.failure ?? NOTHING_TO_SHOW)}</Muted>
        </Line>
      )}
    </Card>
  );
}

/** Storybook's autodocs page with the tree below its table, for `parameters.docs.page`. */
export function PropsPage(): ReactElement {
  const docs = useContext(DocsContext);
  const stories = docs.componentStories();
  const { component, parameters } = annotationsOf(() => docs.resolveOf('meta'));
  return (
    <>
      <Title />
      <Subtitle />
      <Description of="meta" />
      {stories.length === 1 && <Description of="story" />}
      <Primary />
      <Controls />
      {Boolean(slotOf(component) ?? referenceOf(component) ?? parameters?.uniformProps?.reference) && (
        <PropsReference />
      )}
      {stories.length > 1 && <Stories />}
    </>
  );
}

function annotationsOf(resolve: () => object): Annotated {
  try {
    const { story, preparedMeta } = resolve() as { story?: Annotated; preparedMeta?: Annotated };
    return story ?? preparedMeta ?? {};
  } catch {
    // Storybook throws on a page that is attached to no stories.
    return {};
  }
}

export { Variants, type VariantsProps } from './variants.tsx';
