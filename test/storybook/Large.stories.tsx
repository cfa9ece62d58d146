import { Large } from './components';

// Controls and the Code panel render every item, also while their tabs are closed.
const parameters = { controls: { disable: true }, docs: { codePanel: false } };

export default { title: 'Large', component: Large, parameters };

export const Huge = { args: { rows: Array.from({ length: 10_000 }, (_, id) => ({ id })) } };
