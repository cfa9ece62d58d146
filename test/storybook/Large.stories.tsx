import { Large } from './components';

export default { title: 'Large', component: Large };

export const Huge = { args: { rows: Array.from({ length: 10_000 }, (_, id) => ({ id })) } };
