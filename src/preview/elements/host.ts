import { StoryCalls } from '../calls/story-calls.ts';
import { Renders } from '../renders.ts';
import { Story } from '../storybook/story.ts';
import { StoryValues } from '../values/story-values.ts';

/** The parts of a story's session that its elements use. */
export interface ElementsHost {
  readonly story: Story;
  readonly renders: Renders;
  readonly values: StoryValues;
  readonly calls: StoryCalls;
  onChange?: () => void;
}
