import { asCollection, collectionOf, type Collection } from './collections.ts';
import { isData, isPlainDate, Opaque, type Fields, type Path } from './data.ts';
import { knownIds, withIds } from './identity.ts';

/** JSON in which every object is tagged, so that no value of a user's can pass for a tag. */
type Wire =
  | string
  | number
  | boolean
  | null
  | Wire[]
  | { object: [string, Wire][]; ids?: [string, string][] }
  | { list: Wire[]; ids: [string, string][] }
  | { collection: Collection; data: Wire }
  | { date: string }
  | { bigint: string }
  | { number: string }
  | { opaque: Pick<Opaque, 'kind' | 'summary' | 'id'> }
  | { origin: Path }
  | { undefined: true };

/** Stands for what a story's first args hold at a path, such as an item that has been moved. */
export class Origin {
  readonly path: Path;

  constructor(path: Path) {
    this.path = path;
  }
}

const MOST_DEPTH = 200;
const MOST_CONTAINERS = 200_000;

/** A message as text. `standIn` replaces what cannot cross: functions, instances, and where a cycle closes. */
export function encode(message: unknown, standIn?: (value: unknown) => Opaque): string {
  const open = new Set<unknown>();
  let containers = 0;
  const toWire = (value: unknown): Wire => {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return { undefined: true };
    if (typeof value === 'number') return Number.isFinite(value) ? value : { number: String(value) };
    if (typeof value === 'bigint') return { bigint: String(value) };
    if (value instanceof Opaque)
      return { opaque: { kind: value.kind, summary: value.summary, id: value.id } };
    if (value instanceof Origin) return { origin: value.path };
    if (isPlainDate(value)) return { date: String(value.getTime()) };
    if (!isData(value) || open.has(value) || open.size > MOST_DEPTH || (containers += 1) > MOST_CONTAINERS) {
      return standIn ? toWire(standIn(value)) : null;
    }
    open.add(value);
    const wire = Array.isArray(value)
      ? Array.from(value, toWire)
      : { object: Object.keys(value).map((key): [string, Wire] => [key, toWire(value[key])]) };
    open.delete(value);
    const ids = [...knownIds(value)];
    const collection = collectionOf(value);
    const data = ids.length === 0 ? wire : { ...(Array.isArray(wire) ? { list: wire } : wire), ids };
    return collection ? { collection, data } : data;
  };
  return JSON.stringify(toWire(message));
}

/** The message again. `revive` gives back the value behind a stand-in. */
export function decode<Message>(
  text: string,
  revive: (standIn: Opaque) => unknown = (standIn) => standIn,
): Message {
  const fromWire = (wire: Wire): unknown => {
    if (typeof wire !== 'object' || wire === null) return wire;
    if (Array.isArray(wire)) return withIds(wire.map(fromWire));
    if ('list' in wire) return withIds(wire.list.map(fromWire), new Map(wire.ids));
    if ('object' in wire) {
      const fields: Fields = Object.fromEntries(wire.object.map(([key, field]) => [key, fromWire(field)]));
      return withIds(fields, wire.ids && new Map(wire.ids));
    }
    if ('collection' in wire) return asCollection(fromWire(wire.data), wire.collection);
    if ('origin' in wire) return new Origin(wire.origin.map(String));
    if ('date' in wire) return new Date(Number(wire.date));
    if ('bigint' in wire) return BigInt(wire.bigint);
    if ('number' in wire) return Number(wire.number);
    return 'opaque' in wire
      ? revive(new Opaque(wire.opaque.kind, wire.opaque.summary, wire.opaque.id))
      : undefined;
  };
  return fromWire(JSON.parse(text) as Wire) as Message;
}
