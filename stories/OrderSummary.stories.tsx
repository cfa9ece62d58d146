import { expect, fn } from 'storybook/test';
import preview from '../.storybook/preview';
import { OrderSummary } from './OrderSummary';

const meta = preview.meta({
  title: 'Order summary',
  component: OrderSummary,
  args: {
    customer: {
      name: 'Harbour Café',
      address: { street: '12 Quay Street', city: 'Bergen' },
      onContact: fn(),
    },
    payment: { method: 'card', brand: 'Visa', lastDigits: '4242' },
    items: [
      { product: 'Espresso beans, 1 kg', quantity: 2, price: 24.5 },
      { product: 'Paper filters', quantity: 1, price: 6 },
    ],
    onConfirm: fn(),
  },
});

export const ByCard = meta.story();

export const Confirmed = meta.story({
  args: { payment: { method: 'invoice', dueInDays: 30 }, deliveryDate: new Date('2030-05-17T10:00:00Z') },
  play: async ({ args, canvas, userEvent }) => {
    await userEvent.click(canvas.getByRole('button', { name: 'Confirm' }));
    await expect(args.onConfirm).toHaveBeenCalledWith(55, args.items);
  },
});
