import { Printer } from '../../values/code.ts';
import { collectionOf } from '../../values/collections.ts';
import { Opaque, type Fields } from '../../values/data.ts';
import type { PanelStore } from '../state/store.ts';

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

const opaque = ({ kind, summary }: Opaque): string =>
  kind === 'function' ? 'fn()' : `undefined /* ${summary.replaceAll('*/', '* /')} */`;

const SPREAD_OUT = new Printer({ quote: '"', indent: '  ', opaque });
const ON_ONE_LINE = new Printer({ quote: '"', opaque });

/** The values as a story's `args`. A function becomes a spy. Other live values and the edits of elements become comments. */
export function asStoryArgs(values: Fields, elementEdits: Record<string, Fields> = {}): string {
  const remarks = Object.entries(elementEdits).flatMap(([element, props]) =>
    Object.entries(props).map(([name, value]) =>
      `// ${element}.${name} = ${ON_ONE_LINE.value(value)}`.replace(/[\r\n\u2028\u2029]/g, ' '),
    ),
  );
  return [`args: ${SPREAD_OUT.value(values)},`, ...remarks].join('\n');
}

/** Only the preview has the story's elements. */
export function askForJsx(store: PanelStore): Promise<string> {
  const before = store.state.jsx;
  return new Promise((resolve) => {
    const stop = store.subscribe(() => {
      const { jsx } = store.state;
      if (!jsx || jsx === before) return;
      stop();
      resolve(jsx.code);
    });
    store.post({ type: 'jsx' });
  });
}
