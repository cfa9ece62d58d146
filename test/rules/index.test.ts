import { describe, expect, test } from 'vitest';
import { Fields } from '../../src/fields/index.ts';
import { enumValues } from '../../src/reference/kinds.ts';
import { applyPatches } from '../../src/values/patch.ts';
import { parseExpression } from '../../src/rules/expression.ts';
import { computedPatches, fieldState, problemsOf, ruleFaults } from '../../src/rules/index.ts';
import { parseQuery } from '../../src/rules/query.ts';
import { extractFiles, metaOf, prop } from '../support/references.ts';

const { array, number, object, string } = Fields;

function edited(reference, values, path, value) {
  const edit = [{ path: path.split('.'), value }];
  return applyPatches(values, [...edit, ...computedPatches(reference, values, edit)]);
}

describe('expressions', () => {
  const scope = { age: 18, name: 'Ab', list: [{ id: 3 }], key: 'constructor' };
  test.each([
    ['age >= 18', true],
    ['{{ age < 18 || name == "Ab" }}', true],
    ['{{age}} + 2 === 20 ? list[0].id : 0', 3],
    ['!missing && missing.deep == null && name.length == 2', true],
    ['list[key]', undefined],
    ['name.toString', undefined],
  ])('%s', (text, expected) => {
    expect(parseExpression(text).evaluate((name) => scope[name])).toBe(expected);
  });

  test.each(['alert(1)', 'name.constructor', 'list["__proto__"]', 'this', 'a; b', 'a = 1', 'age >'])(
    'refuses %s',
    (text) => {
      expect(() => parseExpression(text)).toThrow(Error);
    },
  );

  test('a query reaches no prototype', () => {
    expect(() => parseQuery('{a: age}.constructor')).toThrow(/not allowed/);
    expect(parseQuery('list[0].toString').evaluate((name) => scope[name])).toBeUndefined();
  });
});

describe('computed fields', () => {
  const line = object({
    price: number(),
    count: number({ default: 1 }),
    sum: number({ inject: 'price * count' }),
    label: string({ watch: { unit: 'unit' }, template: '{{sum}} {{unit}}' }),
  });
  const reference = object({
    unit: string(),
    other: string(),
    lines: array(line),
    total: number({ inject: 'sum(lines[].sum)' }),
  });
  const values = {
    unit: 'kr',
    lines: [
      { price: 1, sum: 99 },
      { price: 2, sum: 2 },
    ],
    total: 0,
  };

  test('follow what they watch, in a chain, and only in their own item', () => {
    expect(edited(reference, values, 'lines.1.price', 5)).toEqual({
      unit: 'kr',
      lines: [
        { price: 1, sum: 99 },
        { price: 5, sum: 5, label: '5 kr' },
      ],
      total: 104,
    });
  });

  test('are left alone by other edits, and by their own', () => {
    expect(edited(reference, values, 'other', 'x')).toEqual({ ...values, other: 'x' });
    expect(edited(reference, values, 'total', 7).total).toBe(7);
  });

  test('in a cycle are reported, and stay editable', () => {
    const cyclic = object({ a: string({ template: '{{b}}!' }), b: string({ template: '{{a}}?' }) });
    expect(ruleFaults(cyclic).map(({ path }) => path)).toEqual([['a'], ['b']]);
    expect(edited(cyclic, { a: '', b: '' }, 'a', 'x')).toEqual({ a: 'x', b: '' });
  });

  test('find a relative name beside the field, or further out', () => {
    const nested = object({
      name: object({ first: string() }),
      card: object({ text: string({ watch: { first: '../name.first' }, template: 'Hi {{first}}' }) }),
    });
    expect(edited(nested, { card: {} }, 'name.first', 'A').card.text).toBe('Hi A');
  });
});

test('a hidden field is not validated, and options and limits follow other fields', () => {
  const reference = object({
    age: number(),
    licence: string({ required: true, visibleOn: 'age >= 18' }),
    codes: array(string()),
    picks: array(string(), {
      enumSource: { source: 'codes' },
      condition: { if: 'age < 18', else: { maxItems: 1 } },
    }),
  });
  const problems = (values) =>
    problemsOf(reference, values, { skipped: [] }).map(({ path }) => path.join('.'));
  expect(problems({ age: 9, codes: ['a', 'b'], picks: ['a', 'b'] })).toEqual([]);
  expect(problems({ age: 20, codes: ['a'], picks: ['a', 'b'] })).toEqual(['licence', 'picks', 'picks.1']);
  expect(
    enumValues(fieldState(reference, { codes: ['x'] }, reference.properties[3], ['picks']).node.ofProperty),
  ).toEqual(['x']);
});

test('tags read alike in TypeScript, JSDoc and PropTypes, and a wrong one names its file and prop', async () => {
  const tags = '@title Age\n * @step 2\n * @visibleOn {{ adult }}\n * @options {"collapsed": true}';
  const { byTitle, warnings } = await extractFiles({
    'A.tsx': `export const A = (props: {\n/** ${tags} */\nage?: number }) => <b />;`,
    'B.jsx': `/**\n * @param {object} props\n * @param {number} [props.age]\n * ${tags}\n */\nexport const B = (props) => <b />;`,
    'C.jsx': `import PropTypes from 'prop-types'; export const C = () => <b />; C.propTypes = {\n/** ${tags} */\nage: PropTypes.number };`,
    'D.tsx':
      'export const D = (props: {\n/** @minLength few */ a: string;\n/** @visibleOn run() */ b: string;\n/** @template {{c}} */ c: string;\n/** @watch {oops */ d: string }) => <b />;',
  });
  for (const title of 'ABC')
    expect(metaOf(prop(byTitle[title], 'age'))).toEqual({
      title: 'Age',
      step: 2,
      visibleOn: '{{ adult }}',
      options: { collapsed: true },
    });
  expect(warnings).toEqual([
    'D.tsx:1: D, prop a: @minLength is malformed: a whole number is expected.',
    'D.tsx:1: D, prop d: @watch is malformed: a JSON object is expected.',
    'D.tsx:1: D, prop b: @visibleOn is malformed: calls are not allowed.',
    'D.tsx:1: D, prop c: its rule is part of a cycle, and is not run.',
  ]);
});
