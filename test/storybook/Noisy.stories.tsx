import { Noisy } from './components';

export default { title: 'Noisy', component: Noisy };

export const Loud = {
  args: {
    renderCell: (index) => String(index),
    onEvent() {
      throw new TypeError('Refused');
    },
  },
};
