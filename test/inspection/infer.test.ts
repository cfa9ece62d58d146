import * as fc from 'fast-check';
import { createElement } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { infer, uniform } from '../../src/inspection/index.ts';

const reference = { title: 'Server', definitions: [{ title: 'Props', properties: [] }] };

function recorded(instance) {
  const events = [];
  let context;
  const inspection = infer(reference, instance);
  const setup = (given) => {
    context = given;
    given.registerHooks({
      set: (...args) => events.push(['set', ...args]),
      call: (...args) => events.push(['call', ...args]),
      error: (...args) => events.push(['error', ...args]),
    });
  };
  const proxy = inspection.play({ plugins: [{ name: 'recorder', setup }] });
  return { inspection, proxy, events, context };
}

function deepFreeze(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

describe('infer', () => {
  test('holds a deep-frozen copy of the Reference', () => {
    const copy = infer(reference, {}).reference;
    expect(copy).toEqual(reference);
    expect(Object.isFrozen(copy.definitions[0].properties)).toBe(true);
    expect(Object.isFrozen(reference)).toBe(false);
  });

  test('writes at any depth, snapshots and resets, leaving a frozen instance alone', () => {
    const instance = deepFreeze({ db: { host: 'a' }, list: [] });
    const { inspection, proxy, events } = recorded(instance);
    const { db } = proxy;
    db.host = 'x';
    proxy.list.push(1);
    const snapshot = inspection.snapshot();
    inspection.reset();

    expect(snapshot).toEqual({ db: { host: 'x' }, list: [1] });
    expect(Object.isFrozen(snapshot.db)).toBe(true);
    expect(events).toEqual([
      ['set', 'db.host', 'a', 'x'],
      ['set', 'list.0', undefined, 1],
    ]);
    expect(inspection.snapshot()).toEqual(instance);
    expect(proxy.db).toBe(db);
  });

  test('never writes to an object that was assigned to it', () => {
    const { proxy } = recorded({ db: null });
    const assigned = { host: 'a' };
    proxy.db = assigned;
    proxy.db.host = 'b';
    expect([assigned.host, proxy.db.host]).toEqual(['a', 'b']);
  });

  test('a child that was replaced keeps its values and reports nothing', () => {
    const { proxy, events } = recorded({ db: { host: 'a' } });
    const old = proxy.db;
    proxy.db = { host: 'b' };
    old.host = 'c';
    expect([old.host, proxy.db.host]).toEqual(['c', 'b']);
    expect(events).toEqual([['set', 'db', { host: 'a' }, { host: 'b' }]]);
  });

  test('an item that moved reports its new path', () => {
    const { proxy, events } = recorded({ list: [{ id: 1 }, { id: 2 }] });
    const [first] = proxy.list;
    proxy.list.reverse();
    first.id = 9;
    expect(events.at(-1)).toEqual(['set', 'list.1.id', 1, 9]);
  });

  test('calls run the original with the proxy as `this`, and errors reach the caller', () => {
    const failure = new Error('no');
    const { proxy, events } = recorded({
      counter: {
        total: 1,
        add(step) {
          return (this.total += step);
        },
      },
      fail() {
        throw failure;
      },
    });
    expect(proxy.counter.add(2)).toBe(3);
    expect(proxy.counter.add).toBe(proxy.counter.add);
    expect(() => proxy.fail()).toThrow(failure);
    expect(events).toEqual([
      ['set', 'counter.total', 1, 3],
      ['call', 'counter.add', [2], 3],
      ['error', 'fail', [], failure],
    ]);
  });

  test('hooks fire in plugin order, whenever they were registered', () => {
    const order = [];
    let first;
    const proxy = infer(reference, { db: { host: 'a' } }).play({
      plugins: [
        { name: 'first', setup: (context) => (first = context) },
        {
          name: 'second',
          setup: (context) => context.registerHooks({ get: (path) => order.push(`2 ${path}`) }),
        },
      ],
    });
    first.registerHooks({ get: (path) => order.push(`1 ${path}`) });
    expect(proxy.db.host).toBe('a');
    expect(order).toEqual(['1 db', '2 db', '1 db.host', '2 db.host']);
  });

  test('refresh reads the instance again, and subscribers hear of each change until they stop', () => {
    const instance = { db: { host: 'a' } };
    const { inspection, proxy, context } = recorded(instance);
    const listener = vi.fn();
    const stop = context.subscribe(listener);
    instance.db.host = 'b';
    expect(proxy.db.host).toBe('a');
    context.refresh();
    expect(proxy.db.host).toBe('b');
    inspection.reset();
    expect(proxy.db.host).toBe('a');
    stop();
    proxy.db.host = 'c';
    expect(listener).toHaveBeenCalledTimes(2);
  });

  test('keeps cycles', () => {
    const node = { name: 'a' };
    node.self = node;
    const { inspection, proxy } = recorded({ node });
    proxy.node.self.self.name = 'b';
    const copy = inspection.snapshot().node;
    expect(proxy.node.self).toBe(proxy.node);
    expect([copy.name, copy.self === copy, node.name]).toEqual(['b', true, 'a']);
  });

  test('passes anything but plain data through', () => {
    class Vault {
      #code = 7;
      open = () => this.#code;
    }
    const instance = { date: new Date(), map: new Map(), vault: new Vault(), element: createElement('b') };
    const { inspection, proxy } = recorded(instance);
    for (const key of Object.keys(instance)) {
      expect(proxy[key]).toBe(instance[key]);
      expect(inspection.snapshot()[key]).toBe(instance[key]);
    }
    expect(Object.isFrozen(instance.date)).toBe(false);
  });

  test('no path reaches a prototype', () => {
    const { inspection, proxy } = recorded({ list: [] });
    expect([proxy.__proto__, proxy.constructor, proxy.list.constructor]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    proxy.__proto__ = { polluted: true };
    expect(proxy.polluted).toBeUndefined();
    expect(inspection.snapshot().polluted).toBeUndefined();
    expect(Object.keys(proxy)).toEqual(['list', '__proto__']);
  });

  test('names a wrong argument', () => {
    expect(() => infer(undefined, {})).toThrow(/Reference/);
    expect(() => infer(reference, 3)).toThrow(/instance/);
  });
});

describe('uniform', () => {
  test('gives values without functions, and the Reference', () => {
    const { inspection, proxy } = recorded({ run() {}, db: { port: 1, connect() {} } });
    proxy.db.port = 2;
    expect(uniform(proxy).json()).toStrictEqual({ db: { port: 2 } });
    expect(uniform(proxy).reference()).toBe(inspection.reference);
  });

  test.each([[{}], [null], ['text']])('refuses %j', (value) => {
    expect(() => uniform(value)).toThrow(/play proxy/);
  });
});

test('behaves like a plain object under random operations', async () => {
  const key = fc.constantFrom('a', 'b', 'a.b', '', '0', '1');
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      fc.nat(9),
      fc.array(tie('data'), { maxLength: 3 }),
      fc.dictionary(key, tie('data'), { noNullPrototype: true }),
    ),
  }));
  const operations = {
    set: (target, step) => (target[step.key] = structuredClone(step.value)),
    delete: (target, step) => delete target[step.key],
    share: (target, step, other) => (target[step.key] = other),
    wrap: (target, step, other) => (target[step.key] = { ...other }),
    push: (target, step) => Array.isArray(target) && target.push(structuredClone(step.value)),
    splice: (target) => Array.isArray(target) && target.splice(1, 1),
    reverse: (target) => Array.isArray(target) && target.reverse(),
    truncate: (target) => Array.isArray(target) && (target.length = 1),
  };
  const step = fc.record({
    name: fc.constantFrom(...Object.keys(operations)),
    at: fc.nat(),
    other: fc.nat(),
    key,
    value: data,
  });

  // Every container ever reached stays a target, so writes also go through replaced parents.
  const run = (held, { name, at, other, ...rest }) => {
    const known = new Set(held);
    for (const container of known) {
      for (const child of Object.values(container)) if (typeof child === 'object') known.add(child);
    }
    held.splice(0, held.length, ...known);
    operations[name](held[at % held.length], rest, held[other % held.length]);
  };

  await fc.assert(
    fc.property(
      fc.dictionary(key, data, { noNullPrototype: true }),
      fc.array(step, { maxLength: 20 }),
      (start, steps) => {
        const models = [structuredClone(start)];
        const { inspection, proxy } = recorded(deepFreeze(structuredClone(start)));
        const proxies = [proxy];
        for (const next of steps) {
          run(models, next);
          run(proxies, next);
          expect(proxies.map((held) => [Object.keys(held), 'a' in held])).toEqual(
            models.map((held) => [Object.keys(held), 'a' in held]),
          );
        }
        expect(inspection.snapshot()).toEqual(models[0]);
        inspection.reset();
        expect(inspection.snapshot()).toEqual(start);
      },
    ),
    { seed: 20_261_220, numRuns: 300 },
  );
});
