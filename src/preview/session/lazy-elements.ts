import { attempt } from '../../values/calls.ts';
import type { StoryElements } from '../elements/story-elements.ts';
import type { Session } from './session.ts';

/** Runs with a story's elements, whose code is loaded when it is first needed. */
export function withElements(session: Session, run: (elements: StoryElements) => void): void {
  if (session.elements) return run(session.elements);
  void import('./elements.ts').then(({ elementsOf }) => {
    // By now another story may be on screen, with the same file.
    const elements = session.story.context.abortSignal?.aborted ? undefined : elementsOf(session);
    if (elements) run(elements);
  });
}

export function logElementCalls(session: Session): void {
  session.onElementCall = (site, path, args, invoke) =>
    attempt(invoke, (outcome) => {
      const { moment } = session.renders;
      withElements(session, (elements) => elements.log(site, path, { args, outcome }, moment));
    });
}
