import { Fields } from 'storybook-addon-uniform-props';
import { show } from './components';

export default { title: 'Bare', render: show };

export const NoComponent = { args: { title: 'a' } };

const cycle = { name: 'a', onUse() {} };
cycle.self = cycle;

export const Cyclic = {
  args: { cycle },
  render: (args) => show({ name: args.cycle.name, isWhole: args.cycle.self === args.cycle }),
};

export const Built = {
  args: { size: 's' },
  parameters: {
    uniformProps: {
      reference: Fields.object({
        size: Fields.enum(['s', 'm']),
        box: Fields.object({ width: Fields.number({ title: 'Breadth' }) }),
      }),
      plugins: [
        {
          name: 'spy',
          setup: ({ registerHooks }) =>
            registerHooks({ set: (...args) => (window.sets = [...(window.sets ?? []), args]) }),
        },
      ],
    },
  },
};
