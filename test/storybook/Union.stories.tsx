import { Union } from './components';

export default { title: 'Union', component: Union };

export const One = { args: { id: 'u', mode: 'one', value: 'v' } };
