import { readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../scripts/serve.mjs';
import { mustRun, startStorybook } from '../../scripts/storybook-process.mjs';
import { agreesAtRandom, orderFiles } from '../support/agreement.ts';
import { cellsIn, storybookOpener } from '../support/storybook-page.ts';
import {
  ADDON,
  installProject,
  mainFile,
  runnerConfigs,
  storedSnapshots,
  storyFile,
  vitestPackages,
} from '../support/user-project.ts';
import { VUE_FILES } from '../support/vue.ts';

const open = storybookOpener();
const FRAMEWORK = '@storybook/vue3-vite';
// `npm run test:compat` runs both, and with their test runners.
const hasAll = import.meta.env.MODE === 'all';
const MATRIX = [
  { storybook: '11', vite: '8', runner: '0.26', vitest: '5', isFactory: true },
  { storybook: '10', vite: '7', runner: '0.24', vitest: '4', isFactory: false },
];

const ORDER = "import Order from './OrderForm.vue';";
/** Its input writes into the story's own object. */
const ORDER_FILES = {
  ...orderFiles(ORDER),
  'src/OrderForm.vue': `<script setup lang="ts">
    import type { OrderProps } from './order';
    const props = defineProps<OrderProps>();
    const emit = defineEmits<{ count: [count: number]; name: [name: string] }>();
    </script>
    <template>
      <pre data-testid="props">{{ JSON.stringify(props) }}</pre>
      <input aria-label="name" v-model="props.form.name" />
      <button @click="emit('count', 2)">Two</button>
    </template>`,
};

const filesFor = (isFactory) => ({
  ...VUE_FILES,
  ...(isFactory && ORDER_FILES),
  'vite.config.mjs': "import vue from '@vitejs/plugin-vue'; export default { plugins: [vue()] };",
  '.storybook/main.ts': mainFile([ADDON], FRAMEWORK),
  '.storybook/preview.ts': isFactory
    ? `import { definePreview } from '${FRAMEWORK}';\nexport default definePreview({ addons: [] });`
    : 'export default {};',
  'src/Ship.stories.ts': storyFile(
    isFactory,
    "import { fn } from 'storybook/test';\nimport Ship from './Ship.vue';",
    "title: 'Ship', component: Ship",
    `args: { hold: { deck: 'upper', weigh: () => 7 }, load: { kind: 'box', count: 2 }, modelValue: 'Ada', tonnes: 1, onStow: fn() },
    parameters: { uniformProps: { bind: 'auto' } },
    play: ({ canvas, userEvent }) => userEvent.click(canvas.getByText('Stow'))`,
  ),
  'src/Own.stories.js': storyFile(
    isFactory,
    "import Ship from './Ship.vue';",
    "title: 'Own', component: Ship",
    `args: { hold: { deck: 'upper', weigh: () => 7 }, modelValue: 'Ada' },
    render: (args) => ({ components: { Ship }, setup: () => ({ args }),
      template: '<Ship v-bind="args" v-model="args.modelValue" @stow="args.hold.deck = &quot;lower&quot;" />' })`,
  ),
  'src/Probe.vue': `<script setup lang="ts">
    import { onMounted, onUpdated } from 'vue';
    const props = defineProps<{ rows: { text: string; run(): void }[]; picked: object; icon: object; label: string }>();
    const counts = ((window as any).counts = { mounts: 0, updates: 0 });
    onMounted(() => counts.mounts++);
    onUpdated(() => counts.updates++);
    </script>
    <template><p data-testid="props">{{ JSON.stringify({ label, index: rows.indexOf(picked), attrs: Object.keys($attrs) }) }}</p><component :is="icon" /></template>`,
  'src/Probe.stories.js': ['On', 'Off'].reduce(
    (text, name) =>
      `${text}\nexport const ${name} = ${isFactory ? 'meta.story' : ''}({ args, parameters: { uniformProps: { disable: ${name === 'Off'} } } });`,
    `${storyFile(
      isFactory,
      `import { Fields } from '${ADDON}';\nimport Probe from './Probe.vue';\nimport Tag from './Tag.vue';
    const rows = [{ text: 'a', run() {} }, { text: Fields.string().type, run() {} }];
    const args = { rows, picked: rows[1], icon: Tag, label: 'a' };`,
      "title: 'Probe', component: Probe",
      'args',
    )}`,
  ),
});

async function usesThePanel(url) {
  const opened = await open('ship--basic', { url });
  const { control, press, shows, says, story, errors } = opened;
  await shows({ tonnes: 2 });
  await control('hold.deck').selectOption('lower');
  await control('load').selectOption('tank');
  await shows({ deck: 'lower', weight: 7, load: { kind: 'tank', litres: 0 } });
  await story.getByText('Stow').click();
  await says('onStow("aft", 2)');
  await expect.poll(() => control('tonnes').inputValue()).toBe('3');
  await story.getByLabel('name').press('End');
  await story.getByLabel('name').pressSequentially(' Lovelace');
  await expect.poll(() => control('modelValue').inputValue()).toBe('Ada Lovelace');
  await control('footer').fill('Ahoy');
  await story.getByText('Ahoy').waitFor();
  await press('Reset all');
  await shows({ deck: 'upper', load: { kind: 'box', count: 2 }, name: 'Ada', tonnes: 1 });
  expect(errors).toEqual([]);
  return opened;
}

async function isUnnoticed({ select, page, shows, inPreview, story }) {
  const seen = [];
  for (const id of ['probe--off', 'probe--on']) {
    await select(id);
    await expect.poll(() => page.url()).toContain(id);
    await shows({ label: 'a' });
    await inPreview(
      (storyId) =>
        window.__STORYBOOK_ADDONS_CHANNEL__.emit('updateStoryArgs', { storyId, updatedArgs: { label: 'b' } }),
      id,
    );
    await shows({ label: 'b', index: 1 });
    seen.push([await story.locator('#storybook-root').innerHTML(), await inPreview(() => window.counts)]);
  }
  expect(seen[1]).toEqual(seen[0]);
  await page.close();
}

test.each(hasAll ? MATRIX : MATRIX.slice(0, 1))(
  'Vue on Storybook $storybook',
  async ({ storybook, vite, runner, vitest, isFactory }) => {
    const runners = hasAll && { '@storybook/test-runner': runner, ...vitestPackages(storybook, vitest) };
    const { root, write, read, remove } = await installProject(
      {
        storybook,
        [FRAMEWORK]: storybook,
        vue: '3',
        vite,
        '@vitejs/plugin-vue': '6',
        typescript: '5.9',
        ...runners,
      },
      { ...filesFor(isFactory), ...runnerConfigs(vitest) },
    );
    onTestFinished(remove);

    const dev = await startStorybook(root);
    onTestFinished(dev.stop);
    const live = await usesThePanel(dev.url);
    write({ 'src/cargo.ts': VUE_FILES['src/cargo.ts'].replace('weigh()', 'wet?: boolean; weigh()') });
    await live.control('hold.wet').waitFor();
    write({
      'src/Ship.vue': VUE_FILES['src/Ship.vue'].replace('load?: Load;', 'load?: Load; crew?: number;'),
    });
    await live.control('crew').waitFor();
    expect(live.requests.filter((request) => /[/_]react(?:\.js|\/)/.test(request))).toEqual([]);
    await live.select('own--basic');
    await expect.poll(() => live.control('tonnes').inputValue()).toBe('');
    await live.story.getByLabel('name').fill('Grace');
    await live.story.getByText('Stow').click();
    await expect
      .poll(() => Promise.all(['modelValue', 'hold.deck'].map((name) => live.control(name).inputValue())))
      .toEqual(['Grace', 'lower']);
    await live.press('Vary hold.deck');
    await expect
      .poll(async () => (await cellsIn(live.story)()).map(([, text]) => text))
      .toEqual([expect.stringContaining('upper'), expect.stringContaining('lower')]);
    await live.press('Find failures');
    await live.says(/No failures\. Tried \d+/);
    await isUnnoticed(live);
    if (isFactory) await agreesAtRandom(open, dev.url, { write, read }, ORDER);
    expect(dev.output()).not.toContain('uniform-props:');
    dev.stop();
    if (!hasAll) return;

    await mustRun('storybook build --quiet', root);
    const assets = path.join(root, 'storybook-static/assets');
    expect(
      readdirSync(assets).filter((name) =>
        readFileSync(path.join(assets, name), 'utf8').includes('useInsertionEffect'),
      ),
    ).toEqual([]);
    const built = await serve(path.join(root, 'storybook-static'));
    onTestFinished(built.stop);
    await isUnnoticed(await usesThePanel(built.url));
    await mustRun(`test-storybook --index-json --url ${built.url}`, root);
    const stored = storedSnapshots(root);
    expect(stored.join()).toMatch(/component src\/Ship\.vue#Ship[^]*\nSlots\n[^]*onStow\("aft", 2\)/);
    rmSync(path.join(root, '__snapshots__'), { recursive: true });
    await mustRun('vitest run', root);
    expect(storedSnapshots(root)).toEqual(stored);
  },
);
