import { expectTypeOf, test } from 'vitest';
import { Fields, type UniformPropsParameters, type ValueOf } from '../../src/index.ts';

const schema = Fields.object({
  name: Fields.string({ required: true, minLength: 1 }),
  age: Fields.number({ nullable: true }),
  size: Fields.enum(['s', 'm'], { default: 's' }),
  tags: Fields.array(Fields.object({ on: Fields.boolean({ required: true }) }), { required: true }),
  pay: Fields.oneOf([Fields.object({ by: Fields.enum(['cash'], { required: true }) }), Fields.number()]),
  onPick: Fields.function([Fields.string({ title: 'id' })], { returns: Fields.boolean() }),
});

test('ValueOf gives the static type', () => {
  expectTypeOf<ValueOf<typeof schema>>().toEqualTypeOf<{
    name: string;
    tags: { on: boolean }[];
    age?: number | null;
    size?: 's' | 'm';
    pay?: { by: 'cash' } | number;
    onPick?: (id: string) => boolean;
  }>();
});

test('an object is a Reference', () => {
  expectTypeOf({ reference: schema }).toExtend<UniformPropsParameters>();
});

test('wrong options are type errors', () => {
  // @ts-expect-error not a member
  Fields.enum(['s'], { default: 'x' });
  // @ts-expect-error misspelt
  Fields.string({ title: 'A', minLenght: 1 });
  // @ts-expect-error not a number
  Fields.number({ default: 'x' });
});
