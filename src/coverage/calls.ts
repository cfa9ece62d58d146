import type { Evaluator } from './evaluate.ts';
import { fieldOf, literal, objectOf, spread, UNDEFINED, UNKNOWN, type Value } from './values.ts';

export interface CallSite {
  /** Of the function or the method. */
  name?: string;
  /** What the method is called on, as it is written and as a value. */
  owner?: string;
  subject?: Value;
  args: Value[];
}

/** The result of one of the few calls that stories are commonly made with. Nothing for any other. */
export function knownCall(evaluator: Evaluator, { name, owner, subject, args }: CallSite): Value | undefined {
  const [first = UNDEFINED] = args;
  if (owner === 'Object')
    return objectCall(
      name,
      args.map((one) => evaluator.force(one)),
    );
  if (!subject) return undefined;
  if (name === 'meta' || name === 'story') return storyOf(evaluator.force(first));
  const value = evaluator.force(subject);
  if (name === 'bind' && value.kind === 'function') return value;
  if (name === 'extend' && value.kind === 'object') {
    const own = spread(evaluator.force(first));
    const joined = (key: string): [string, Value] => [
      key,
      spread(...[value, own].map((one) => evaluator.force(fieldOf(one, key)))),
    ];
    return spread(value, own, objectOf([joined('args'), joined('parameters')]));
  }
  if (name !== 'map' || value.kind !== 'array') return undefined;
  const callback = evaluator.force(first);
  return {
    kind: 'array',
    items: value.items.map((item, index) => evaluator.call(callback, [item, literal(index), value])),
  };
}

/** What `preview.meta(…)` or `meta.story(…)` makes. */
const storyOf = (input: Value): Value =>
  spread(input.kind === 'function' ? objectOf([['render', input]]) : input, objectOf([['extend', UNKNOWN]]));

function objectCall(name: string | undefined, args: Value[]): Value | undefined {
  const [first] = args;
  if (name === 'freeze') return first;
  if (first?.kind !== 'object' || first.isOpen) return undefined;
  if (name === 'assign') return spread(...args);
  const entries = [...first.fields].map(([key, field]) => [literal(key), field]);
  if (name === 'entries') return { kind: 'array', items: entries.map((items) => ({ kind: 'array', items })) };
  if (name !== 'keys' && name !== 'values') return undefined;
  return { kind: 'array', items: entries.map((entry) => entry[name === 'keys' ? 0 : 1] as Value) };
}
