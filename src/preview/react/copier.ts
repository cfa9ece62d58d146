import * as React from 'react';
import { flushSync } from 'react-dom';
import { createRoot, type RootOptions } from 'react-dom/client';
import { decoratedStory, type Context } from '../storybook/context.ts';
import type { Copier } from '../storybook/copier.ts';

/** React logs most faults by a format. These are the others. */
const COMPLAINT =
  /%[so]|^Warning: |^(?:You provided a|A component |The result of getSnapshot|Cannot update a)/;
/** About the test's set-up, or an error that a boundary has been told of too. */
const NO_COMPLAINT = /\bact\(|^%o\s+%s|The above error/;

class Boundary extends React.Component<{ onError(error: unknown): void; children?: React.ReactNode }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): object {
    return { hasFailed: true };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError(error);
  }

  override render(): React.ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}

/** Storybook's own way waits in `act`, which an effect that keeps setting state never leaves. */
export const copier: Copier = {
  create(element, onError) {
    const root = createRoot(element, { onCaughtError() {}, onUncaughtError: onError } as RootOptions);
    const isStrict = (globalThis as { FRAMEWORK_OPTIONS?: { strictMode?: boolean } }).FRAMEWORK_OPTIONS
      ?.strictMode;
    const copy = {
      commits: 0,
      async render(context: Context): Promise<void> {
        const story = React.createElement(decoratedStory(context) as React.FC<Context>, { ...context });
        const guarded = React.createElement(Boundary, { onError }, story);
        guard(() =>
          flushSync(() =>
            root.render(isStrict ? React.createElement(React.StrictMode, null, guarded) : guarded),
          ),
        );
      },
      unmount: async (): Promise<void> => guard(() => root.unmount()),
    };
    const guard = (run: () => void): void => {
      const was = Reflect.get(globalThis, 'IS_REACT_ACT_ENVIRONMENT');
      Reflect.set(globalThis, 'IS_REACT_ACT_ENVIRONMENT', false);
      try {
        run();
      } catch (error) {
        onError(error);
      } finally {
        Reflect.set(globalThis, 'IS_REACT_ACT_ENVIRONMENT', was);
      }
    };
    // A production build has no other sign of a commit than this field.
    const inner = Object(Reflect.get(root, '_internalRoot')) as { current?: unknown };
    let { current } = inner;
    Object.defineProperty(inner, 'current', {
      get: () => current,
      set(next) {
        [current, copy.commits] = [next, copy.commits + 1];
      },
    });
    return copy;
  },
  isComplaint: (level, text) => level === 'error' && COMPLAINT.test(text) && !NO_COMPLAINT.test(text),
};
