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
