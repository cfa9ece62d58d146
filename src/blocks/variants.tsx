import React, { useContext, useEffect, useRef, useState, type ReactElement } from 'react';
import { DocsContext } from '@storybook/addon-docs/blocks';
import { VARIANTS_ATTRIBUTE } from '../channel/messages.ts';

export interface VariantsProps {
  /** A story. Default: the page's first. */
  of?: unknown;
  /** The dotted paths to vary. Default: the story's `parameters.uniformProps.variants`, else `auto`. */
  paths?: string[] | 'auto';
}

/** A story once for each combination of its enums and booleans, for MDX and autodocs pages. */
export function Variants({ of, paths }: VariantsProps): ReactElement {
  const docs = useContext(DocsContext);
  const holder = useRef<HTMLDivElement>(null);
  const [failure, setFailure] = useState<string>();
  const { story } = docs.resolveOf((of ?? 'story') as never, ['story']);
  const wanted = JSON.stringify(paths ?? story.parameters.uniformProps?.variants ?? 'auto');
  useEffect(() => {
    const canvas = holder.current?.appendChild(document.createElement('div')) as HTMLElement;
    canvas.setAttribute(VARIANTS_ATTRIBUTE, wanted);
    const callbacks = {
      showMain: () => setFailure(undefined),
      showError: ({ title }: { title: string }) => setFailure(title),
      showException: ({ message }: Error) => setFailure(message),
    };
    const end = docs.renderStoryToElement(story, canvas, callbacks, {
      autoplay: false,
      forceInitialArgs: true,
    });
    return () => {
      canvas.remove();
      // React cannot unmount a root while it is rendering.
      queueMicrotask(() => void end());
    };
  }, [docs, story, wanted]);
  return (
    <div className="sb-unstyled" style={{ margin: '16px 0 32px', overflowX: 'auto' }}>
      {failure && <pre role="alert">{failure}</pre>}
      <div ref={holder} />
    </div>
  );
}
