import * as fc from 'fast-check';
import { expect } from 'vitest';
import { storyFile } from './user-project.ts';

const FILE = 'src/Order.stories.ts';

/** What an Order of any framework needs. It shows its props, has an input for `form.name`, and a button that sets `count` to 2. */
export const orderFiles = (head, heading = 'First') => ({
  'src/order.ts': `export interface OrderProps {
      heading: string;
      form: { name: string; city: string };
      items: { id: number; label: string }[];
      pay: { kind: 'card'; last: string } | { kind: 'bank'; iban: string };
      count: number;
    }
    export const FORM = { name: 'Ada', city: 'Bergen' };`,
  [FILE]: storyFile(
    true,
    `${head}\nimport { FORM } from './order';\nlet serial = 0;\nconst makeItems = (length: number) => Array.from({ length }, () => ({ id: (serial += 1), label: 'Item' }));`,
    "title: 'Order', component: Order, args: { form: FORM }",
    `args: { heading: '${heading}', items: makeItems(3), pay: { kind: 'card', last: '42' }, count: 1 },
    parameters: { uniformProps: { bind: { onCount: 'count', onName: 'form.name' } } },
    loaders: [async ({ args }) => ({ city: await args.form.city })],
    play: ({ canvas, userEvent }) => userEvent.click(canvas.getByText('Two'))`,
  ),
});

const VERBS = [
  'edit',
  'type',
  'move',
  'duplicate',
  'remove',
  'switch',
  'undo',
  'undo',
  'redo',
  'reset',
  'file',
];
const [STEPS] = await fc.sample(fc.shuffledSubarray([...VERBS, ...VERBS], { minLength: 2 * VERBS.length }), {
  seed: 7,
  numRuns: 1,
});

const FIRST = {
  form: { name: 'Ada', city: 'Bergen' },
  items: [1, 2, 3].map((id) => ({ id, label: 'Item' })),
  pay: { kind: 'card', last: '42' },
};

/** Holds the screen against a model after each of some seeded actions, and then the link and the saved file. */
export async function agreesAtRandom(open, url, project, head) {
  const { page, story, panel, control, press, shows, says, inPreview } = await open('order--basic', { url });
  let [values, heading, last] = [FIRST, 'First'];
  const [past, future] = [[], []];
  const change = (more) => (past.push(values), (future.length = 0), (values = { ...values, ...more }));
  const ACTIONS = {
    edit: (city) => (change({ form: { ...values.form, city } }), control('form.city').fill(city)),
    type: (name) => (change({ form: { ...values.form, name } }), story.getByLabel('name').fill(name)),
    move: () => (
      change({ items: [values.items[1], values.items[0], ...values.items.slice(2)] }),
      press('Move items.0 down')
    ),
    remove: () =>
      values.items.length > 2 && (change({ items: values.items.slice(1) }), press('Remove items.0')),
    duplicate() {
      const [first, ...rest] = values.items;
      let { id } = first;
      while (values.items.some((item) => item.id === id)) id += 1;
      change({ items: [first, { ...first, id }, ...rest] });
      return press('Duplicate items.0');
    },
    switch: () => (
      change({ pay: values.pay.kind === 'card' ? { kind: 'bank', iban: '' } : FIRST.pay }),
      control('pay').selectOption(values.pay.kind)
    ),
    undo: () => past.length > 0 && (future.push(values), (values = past.pop()), press('Undo')),
    redo: () => future.length > 0 && (past.push(values), (values = future.pop()), press('Redo')),
    reset: () => JSON.stringify(values) !== JSON.stringify(FIRST) && (change(FIRST), press('Reset all')),
    // Storybook mounts the story for its new module, and again for its new index.
    async file(text) {
      await inPreview(() => {
        const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
        window.quietSince = Infinity;
        channel.once('storyIndexInvalidated', () => {
          window.quietSince = performance.now();
          channel.on('storyRenderPhaseChanged', () => (window.quietSince = performance.now()));
        });
      });
      project.write({ [FILE]: orderFiles(head, (heading = text))[FILE] });
      const isSettled = () =>
        performance.now() - window.quietSince > 1000 &&
        window.__STORYBOOK_PREVIEW__.currentRender.phase === 'finished';
      await expect.poll(() => inPreview(isSettled)).toBe(true);
    },
  };
  const agrees = async () => {
    await shows({ ...values, heading, count: 2 });
    const fold = panel.getByRole('button', { name: /^(?:Expand|Collapse) items\.0$/ });
    const open = async () => (await fold.getAttribute('aria-expanded')) === 'true' || (await fold.click());
    await expect.poll(open).toBe(true);
    const inputs = ['heading', 'count', 'form.name', 'form.city', 'pay', 'items.0.id'].map(
      (name) => () => control(name).inputValue(),
    );
    await expect
      .poll(() => Promise.all(inputs.map((read) => read())))
      .toEqual([
        heading,
        '2',
        values.form.name,
        values.form.city,
        values.pay.kind,
        String(values.items[0].id),
      ]);
  };
  await agrees();
  expect(await panel.getByLabel('Save edits').count()).toBe(0);
  for (const [at, verb] of [...STEPS, 'type', 'duplicate', 'edit'].entries()) {
    // Whether two texts in one field are one step depends on the clock.
    const action = !(verb === last && /edit|type/.test(verb)) && ACTIONS[verb](`${verb}${at}`);
    if (action) last = verb;
    await action;
    await agrees();
  }

  const link = () =>
    Buffer.from(new URL(page.url()).searchParams.get('props')?.slice(2) ?? '', 'base64url').toString();
  await expect.poll(link).toContain(values.form.city);
  const query = page.url().replace(/^[^&]*/, '');
  await (await open('order--basic', { url, query })).shows({ ...values, heading, count: 2 });
  await press('Save to story file');
  await says('Saved to');
  expect(project.read(FILE).match(/makeItems\(|count: \d/g)).toEqual(['makeItems(', 'count: 1']);
  for (const address of ['', query]) {
    const saved = await open('order--basic', { url, query: address });
    await saved.shows({ ...values, heading, count: 2 });
    expect(await saved.panel.getByLabel('Save edits').count()).toBe(0);
  }
}
