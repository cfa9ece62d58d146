import { expect, test } from 'vitest';
import { createProject } from '../../support/project.ts';
import { exportOf, factsOf } from '../../support/references.ts';

const propsIn = ({ references }, title) =>
  factsOf(references.find((one) => one.title === title).definitions[0].properties);

test('the props of another component are followed through its instance', () => {
  const exported = exportOf(
    createProject({
      'Child.vue': `<script setup lang="ts">
withDefaults(defineProps<{ /** How large. */ size?: 's' | 'l'; label: string }>(), { size: 's' });
defineEmits<{ pick: [id: number] }>();
defineModel<number>('count');
</script>`,
      'Plain.vue':
        '<script setup>\ndefineProps({ wide: Boolean, gap: { type: Number, required: true } });\n</script>',
      'Parent.vue': `<script setup lang="ts">
import Child from './Child.vue';
import Plain from './Plain.vue';
defineProps<{ size: InstanceType<typeof Child>['$props']['size']; child: InstanceType<typeof Child>['$props']; plain: InstanceType<typeof Plain>['$props'] }>();
</script>`,
    }),
  );
  const [size, child, plain] = exported.references.find(({ title }) => title === 'Parent').definitions[0]
    .properties;
  expect([exported.warnings, size.properties.map(({ name }) => name)]).toEqual(['', ['s', 'l']]);
  expect(Object.keys(factsOf(child.properties)).toSorted()).toEqual([
    'count',
    'label',
    'onPick',
    'onUpdate:count',
    'size',
  ]);
  expect(factsOf(plain.properties)).toEqual({
    wide: { type: 'boolean' },
    gap: { type: 'number', required: 'true' },
  });
});

test('a base from a package that has no types for it is read from its code', () => {
  const base = (name, code) => ({
    [`node_modules/kit/${name}/index.mjs`]: code,
    [`node_modules/kit/${name}/index.d.ts`]: 'export interface Other {}',
  });
  const exported = exportOf(
    createProject({
      'node_modules/kit/package.json': {
        name: 'kit',
        exports: { './*': { types: './*/index.d.ts', default: './*/index.mjs' } },
      },
      ...base(
        'root',
        'var script = { props: { unstyled: { type: Boolean, "default": false } } };\nexport { script as default };',
      ),
      ...base(
        'input',
        'import Root from \'kit/root\';\nvar script = { "extends": Root, emits: ["clear"], props: { size: String } };\nexport { script as default };',
      ),
      'Field.vue':
        "<script>\nimport Input from 'kit/input';\nexport default { extends: Input, props: { label: String } };\n</script>",
    }),
  );
  expect([exported.warnings, Object.keys(propsIn(exported, 'Field'))]).toEqual([
    '',
    ['unstyled', 'size', 'label', 'onClear'],
  ]);
  expect(propsIn(exported, 'Field').unstyled).toEqual({ type: 'boolean', defaults: false });
});

test('a JavaScript method that returns what `this` is not known to have is untyped, and worth no warning', () => {
  const component = (attributes) =>
    `<script${attributes}>export default { props: { label: String }, methods: { current() { return [this.$plugin]; } } };</script>`;
  const { references, warnings } = exportOf(
    createProject({ 'Plain.vue': component(''), 'Typed.vue': component(' lang="ts"') }),
  );
  const [current] = references[0].definitions.find(({ title }) => title === 'Methods').properties;
  expect(current.ofProperty.ofProperty.meta).toEqual([{ name: 'unresolved', value: 'no type is declared' }]);
  expect(warnings.trim()).toMatch(/^warning: Typed\.vue:1: .* is missing \(at current\)\.$/);
});
