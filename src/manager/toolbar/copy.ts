import { Printer } from '../../reference/code.ts';
import { collectionOf } from '../../reference/collections.ts';
import { Opaque, type Fields } from '../../reference/values.ts';

/** The values as JSON, without what JSON cannot hold. */
export function asJson(values: Fields): string {
  return JSON.stringify(
    values,
    (_, value: unknown) =>
      value instanceof Opaque || collectionOf(value)
        ? undefined
        : typeof value === 'bigint'
          ? String(value)
          : value,
    2,
  );
}

const ARGS = new Printer({
  quote: '"',
  indent: '  ',
  opaque: ({ kind, summary }) =>
    kind === 'function' ? 'fn()' : `undefined /* ${summary.replaceAll('*/', '* /')} */`,
});

/** The values as a story's `args`. A function becomes a spy, and other live values a comment. */
export const asStoryArgs = (values: Fields): string => `args: ${ARGS.value(values)},`;
