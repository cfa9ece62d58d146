import { Controls, Primary, Stories } from '@storybook/addon-docs/blocks';
import { useUniformArgs } from 'storybook-addon-uniform-props';
import { PropsReference } from 'storybook-addon-uniform-props/blocks';
import { uniform } from 'storybook-addon-uniform-props/inspection';
import { useState } from 'react';
import { useArgs } from 'storybook/preview-api';
import { expect } from 'storybook/test';
import { Field, show } from './components';

const page = () => (
  <>
    <Primary />
    <Controls />
    <PropsReference />
    <Stories />
  </>
);

export default {
  title: 'Field',
  component: Field,
  args: { value: '' },
  tags: ['autodocs'],
  parameters: { docs: { page } },
};

const bound = (bind) => ({ uniformProps: { bind } });

export const Auto = { parameters: bound('auto') };

export const Unbound = {};

export const Nested = {
  args: { form: { name: '' } },
  parameters: bound({ onChange: 'form.name', onOpenChange: (open) => ({ open, value: 'toggled' }) }),
};

export const Written = {
  render: function Render(args) {
    useArgs();
    return (
      <Field
        {...args}
        onOpenChange={(open) => (args.open = open)}
        onChange={(event) => (args.value = event.target.value)}
        data-title={uniform(args).reference().title}
      />
    );
  },
};

export const Deep = {
  args: { form: { name: '' } },
  render: function Render(args) {
    const live = useUniformArgs();
    return <Field {...args} onChange={(event) => (live.form.name = event.target.value)} />;
  },
};

export const Mutating = {
  render: function Render(args) {
    const [clicks, setClicks] = useState(0);
    args.value += '!';
    return <div onClick={() => setClicks(clicks + 1)}>{show(args)}</div>;
  },
};

async function play({ canvas, userEvent }) {
  window.plays = (window.plays ?? 0) + 1;
  await userEvent.type(canvas.getByLabelText('field'), 'typed');
  await expect(canvas.getByLabelText('field')).toHaveValue('typed');
  await new Promise((resolve) => (window.finishPlay = resolve));
}

export const Played = { parameters: bound('auto'), play };

export const Mounted = {
  parameters: bound('auto'),
  tags: ['!autodocs'],
  async play({ mount, userEvent }) {
    await play({ canvas: await mount(), userEvent });
  },
};
