import type { Property } from '../../reference/types.ts';
import { leaf } from '../draft/nodes.ts';

export const camelize = (name: string): string =>
  name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

/** An event as a callback. `name` is that of the prop which listens to it. */
export function listenerOf(
  event: string,
  parameters: Property[],
  name = camelize(event).replace(/^./, (first) => `on${first.toUpperCase()}`),
): Property {
  return { ...leaf('$$function', { event }), name, properties: parameters, ofProperty: leaf('void') };
}

/** A listener that gets the event itself, whose type is known as text. `{ id: string }` gives the detail alone. */
export function customEventListener(event: string, written = 'Event'): Property {
  const signature = /^[\w$.]*Event\b/.test(written) ? written : `CustomEvent<${written}>`;
  const type = /^[\w$.]+/.exec(signature)?.[0] ?? '';
  const parameter = leaf(type, { signature: type === signature ? undefined : signature, required: 'true' });
  return listenerOf(event, [{ ...parameter, name: 'event' }]);
}
