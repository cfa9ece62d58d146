import { EventBadge } from '../../stories/EventBadge';
import { OrderSummary } from '../../stories/OrderSummary';
import { show } from './components';

export default { title: 'Badge', component: EventBadge, subcomponents: { OrderSummary }, render: show };

export const Rules = {
  args: {
    name: { first: 'A', last: 'B' },
    printedName: 'As written',
    age: 30,
    kind: 'guest',
    sessions: ['keynote', 'finals'],
    countries: [{ name: 'Norway', code: 'NO' }],
  },
};
