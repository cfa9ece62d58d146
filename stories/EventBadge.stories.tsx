import preview from '../.storybook/preview';
import { EventBadge } from './EventBadge';

const meta = preview.meta({ title: 'Event badge', component: EventBadge });

export const Rules = meta.story({
  args: {
    name: { first: 'Sample', last: 'Guest' },
    printedName: 'Your name here',
    age: 30,
    country: 'NO',
    kind: 'guest',
    sessions: ['keynote', 'workshop'],
    sessionCount: 2,
    countries: [
      { name: 'Norway', code: 'NO' },
      { name: 'Portugal', code: 'PT' },
    ],
  },
});
