import type { Emitter } from '../../values/emitter.ts';
import { StoryCalls } from '../calls/story-calls.ts';
import { Story } from '../storybook/story.ts';
import { Renders } from '../values/renders.ts';
import { StoryValues } from '../values/story-values.ts';
import type { Inspector } from './inspector.ts';

/** The parts of a story's session that its elements use. */
export interface ElementsHost {
  readonly story: Story;
  readonly renders: Renders;
  readonly values: StoryValues;
  readonly calls: StoryCalls;
  readonly framework: Inspector;
  readonly changed: Emitter;
}
