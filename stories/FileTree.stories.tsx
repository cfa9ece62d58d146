import preview from '../.storybook/preview';
import { FileTree } from './FileTree';

const meta = preview.meta({
  title: 'File tree',
  component: FileTree,
  args: {
    root: {
      name: 'shop',
      children: [
        { name: 'src', children: [{ name: 'basket.ts' }, { name: 'checkout.ts' }] },
        { name: 'README.md' },
      ],
    },
    selected: 'shop/src/basket.ts',
  },
});

/** The panel offers to link `onSelectedChange` to `selected`. */
export const Unlinked = meta.story();

export const Linked = meta.story({
  parameters: { uniformProps: { bind: 'auto' } },
  play: async ({ canvas, userEvent }) => userEvent.click(canvas.getByRole('button', { name: 'README.md' })),
});
