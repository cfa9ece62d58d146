import preview from '../.storybook/preview';
import { Rating } from './Rating';

const meta = preview.meta({ title: 'Rating', component: Rating, args: { scores: [5, 4] } });

/** Press **Vary** on a row for a grid, or **Find failures** for the props that break it. */
export const Basic = meta.story();

/** A new size or tone appears here by itself. */
export const AllVariants = meta.story({ parameters: { uniformProps: { variants: ['size', 'tone'] } } });
