import preview from '../.storybook/preview';
import { Banner } from './Banner';

const meta = preview.meta({ title: 'Banner', component: Banner });

/** Writing to `args` updates the story, the panel and Storybook's own args. */
export const Dismissible = meta.story({
  args: { action: 'dismiss', open: true, tone: 'success', children: 'Your changes are saved.' },
  render: (args) =>
    args.action === 'dismiss' ? (
      <Banner {...args} onOpenChange={(open) => (args.open = open)} />
    ) : (
      <Banner {...args} />
    ),
});
