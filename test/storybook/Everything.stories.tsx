import { useArgs } from 'storybook/preview-api';
import { fn } from 'storybook/test';
import { Everything, Native } from './components';

export default { title: 'Everything', component: Everything, subcomponents: { Native } };

export const Empty = {};

export const Filled = {
  args: {
    text: '2020-01-01T00:00:00.000Z',
    count: 1,
    user: { name: 'A', greet: () => 'hi', seen: new Map([['a', 1]]) },
    scores: { a: 1, b: 2 },
    items: [{ id: 1 }, { id: 2, label: 'two' }],
    pay: { by: 'card', last: '42', memo: 'shared' },
    node: 'words',
    element: <b>bold</b>,
    style: { color: 'red' },
    extra: 5,
    onSave: fn(() => ({ id: 3 })),
  },
};

export const Wrong = { args: { count: 'many', items: [{}] } };

export const Mapped = {
  args: { node: 'plain' },
  argTypes: { node: { options: ['plain', 'bold'], mapping: { plain: 'Plain', bold: <b /> } } },
};

export const Hooked = {
  args: { count: 1 },
  render: function Render(args) {
    const [, update] = useArgs();
    return <Everything {...args} onSave={() => (update({ count: args.count + 1 }), { id: 0 })} />;
  },
};

export const Filtered = {
  parameters: { uniformProps: { include: /^(text|count|flag)$/, exclude: ['flag'] } },
};

export const Disabled = { parameters: { uniformProps: { disable: true } } };
