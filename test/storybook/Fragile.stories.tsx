import { Fragile } from './components';

export default { title: 'Fragile', component: Fragile };

export const Fine = { args: { text: 'fine' } };
