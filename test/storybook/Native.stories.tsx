import { Native } from './components';

export default { title: 'Native', component: Native };

export const Missing = {};
