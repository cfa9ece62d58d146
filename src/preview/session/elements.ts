import { elementFileOf } from '../elements/file.ts';
import { StoryElements } from '../elements/story-elements.ts';
import { Session } from './session.ts';

/** The elements of a session's story, as its file is now. Nothing for a file that writes none. */
export function elementsOf(session: Session): StoryElements | undefined {
  const [file, story = ''] = elementFileOf(session.story.context) ?? [];
  if (session.elements?.file !== file) session.takeElements(file && new StoryElements(session, file, story));
  return session.elements;
}
