import { nodeAt, type Address } from '../../reference/closed.ts';
import { flag, withMeta } from '../../reference/meta.ts';
import type { Definition, Property } from '../../reference/types.ts';
import { mapChildren, walkReference } from '../../reference/walk.ts';
import { definitionOf } from '../draft/nodes.ts';
import { bodyAt, bytesOf, definitionHead, identityOf, measure } from './bodies.ts';
import { DEPTH, judge, LAST_LEVEL, REASONS, type DepthDecision, type TypePosition } from './depth/policy.ts';
import type { TypeScope } from './dialect.ts';
import type { Hints } from './order.ts';
import {
  exceededLimit,
  isExpanding,
  isInline,
  outerHints,
  routeThrough,
  type PendingNode,
  type Route,
} from './route.ts';
import { stopOf } from './walk.ts';

interface Judged {
  slot: PendingNode;
  verdict: DepthDecision;
}

export interface LinkOptions {
  hints: Hints;
  /** The installed package that the component comes from. */
  home?: string;
  budget?: number;
  /** Closed nodes to open all the same, each addressed in the result of those before it. */
  open?: Address[];
}

/** A guess at a field's bytes, by which the budget is shared out before anything is fetched. */
const BYTES_PER_FIELD = 200;
const BYTES_PER_LITERAL = 80;
/** So that a limit is met before a whole level has been fetched. */
const MOST_AT_ONCE = 128;

/** The definitions with their stops opened or closed, followed by every type that they link to. */
export async function linkDefinitions(
  scope: TypeScope,
  roots: Definition[],
  options: LinkOptions,
): Promise<Definition[]> {
  const linker = new Linker(scope, roots, options);
  await linker.run();
  for (const address of options.open ?? []) await linker.openAt(address);
  return linker.definitions;
}

/** Opens the stops of one Reference breadth first, as far as the policy and the limits allow. */
class Linker {
  readonly definitions: Definition[];
  readonly #scope: TypeScope;
  readonly #home?: string;
  /** By a type's identity: the `symbolDef` that all its links share. */
  readonly #links = new Map<unknown, { id: string }>();
  readonly #linked = new Map<object, Definition>();
  readonly #closed = new Map<Property, Judged>();
  readonly #roots: Property[];
  readonly #budget: number;
  #fresh: PendingNode[] = [];
  #nodes = 0;
  #expansions = 0;
  #spent?: number;

  constructor(scope: TypeScope, roots: Definition[], { hints, home, budget = DEPTH.budget }: LinkOptions) {
    this.#scope = scope;
    this.#home = home;
    this.#budget = budget;
    this.#roots = roots.flatMap(({ properties, rootProperty }) => [properties, rootProperty ?? []].flat());
    const route = { generics: [], inlined: [], inlineDepth: 0, links: 0, outer: hints };
    this.definitions = roots.map((root) => ({
      ...root,
      properties: root.properties.map((node) => this.#adopt(node, route)),
      ...(root.rootProperty && { rootProperty: this.#adopt(root.rootProperty, route) }),
    }));
  }

  async run(): Promise<void> {
    let waiting: Judged[] = [];
    while (this.#fresh.length + waiting.length > 0) {
      const judged = await Promise.all(
        this.#fresh.splice(0).map(async (slot) => ({
          slot,
          verdict: await judge(this.#scope, slot.shape, slot.place, this.#home),
        })),
      );
      for (const entry of judged)
        if (entry.verdict.kind === 'closed') this.#close(entry, entry.verdict.reason);
      waiting.push(...judged.filter(({ verdict }) => verdict.kind === 'budget'));
      const free = judged.filter(({ verdict }) => verdict.kind === 'open');
      if (free.length > 0) {
        await this.#openAll(free);
        continue;
      }
      const nearest = waiting.reduce((least, { slot }) => Math.min(least, slot.place.distance), Infinity);
      const wave = waiting.filter(({ slot }) => slot.place.distance === nearest);
      waiting = waiting.filter(({ slot }) => slot.place.distance !== nearest);
      await this.#openAll(wave.toSorted((left, right) => guessedBytes(left) - guessedBytes(right)));
    }
    // A linked type is judged by its shortest path.
    for (const { slot } of this.#closed.values()) this.#reuse(slot);
    this.#name();
  }

  /** Opens one level of a closed node, whatever the policy says. */
  async openAt(address: Address): Promise<void> {
    const node = nodeAt(this.definitions, address);
    const entry = node && this.#closed.get(node);
    if (!entry) return;
    this.#spent = this.#nodes = 0;
    this.#fill(entry.slot, await this.#load(entry.slot, LAST_LEVEL));
    await this.run();
  }

  async #openAll(entries: Judged[]): Promise<void> {
    for (let start = 0; start < entries.length; start += MOST_AT_ONCE)
      await this.#open(entries.slice(start, start + MOST_AT_ONCE));
  }

  /** Fetches side by side what is likely to fit, and then takes in order what does. */
  async #open(entries: Judged[]): Promise<void> {
    const claimed = new Set<unknown>();
    let guessed = 0;
    const bodies = entries.map((entry) => {
      const { slot, verdict } = entry;
      const identity = isInline(slot) ? slot : identityOf(this.#scope, slot.shape);
      if (this.#links.has(identity) || claimed.has(identity)) return undefined;
      const bytes = guessedBytes(entry);
      const refusal = this.#refusal(entry, bytes && guessed + bytes);
      if (refusal) return refusal;
      claimed.add(identity);
      guessed += bytes;
      return this.#load(slot, verdict.inside);
    });
    for (const [index, body] of (await Promise.all(bodies)).entries()) {
      const entry = entries[index] as Judged;
      if (this.#reuse(entry.slot)) continue;
      if (typeof body !== 'object') {
        this.#close(entry, body ?? this.#refusal(entry, 0) ?? REASONS.budget);
        continue;
      }
      const bytes = isOwn(entry)
        ? 0
        : bytesOf(body.node) +
          JSON.stringify(body.head ?? '').length +
          (entry.slot.shape.name?.id.length ?? 0);
      const refusal = this.#refusal(entry, entry.verdict.kind === 'budget' ? bytes : 0);
      if (refusal) this.#close(entry, refusal);
      else this.#fill(entry.slot, body, bytes);
    }
  }

  /** Why a slot stays shut although the policy would open it. A package's type meets the limits without a warning. */
  #refusal(entry: Judged, bytes: number): string | undefined {
    const limit = exceededLimit(entry.slot, this.#nodes, this.#expansions);
    if (limit) return isOwn(entry) ? limit : REASONS.deep;
    return bytes > 0 && this.#spentBytes() + bytes > this.#budget ? REASONS.budget : undefined;
  }

  /** Measured when first needed, which for most components is never. */
  #spentBytes(): number {
    return (this.#spent ??= this.#roots.reduce((sum, node) => sum + bytesOf(node), 0));
  }

  async #load(slot: PendingNode, place: TypePosition): Promise<Body> {
    const [node, head] = await Promise.all([
      bodyAt(this.#scope, slot, place, outerHints(slot)),
      isInline(slot) ? undefined : definitionHead(this.#scope, slot.shape),
    ]);
    return { node, head };
  }

  #fill(slot: PendingNode, { node, head }: Body, bytes = 0): void {
    if (bytes > 0) this.#spent = this.#spentBytes() + bytes;
    if (isExpanding(slot)) this.#expansions += 1;
    this.#reopen(slot);
    const body = this.#adopt(node, routeThrough(slot));
    if (head) {
      const symbolDef = { id: '' };
      const { title, ...rest } = head;
      this.#links.set(identityOf(this.#scope, slot.shape), symbolDef);
      this.#linked.set(
        symbolDef,
        definitionOf({ title, id: slot.shape.name?.id ?? 'anonymous', ...rest }, body),
      );
      slot.node.symbolDef = symbolDef;
      return;
    }
    const own = Object.fromEntries((slot.node.meta ?? []).map(({ name, value }) => [name, value]));
    const { name, description } = slot.node;
    delete slot.node.symbolDef;
    Object.assign(slot.node, withMeta({ ...body, name, description }, own));
  }

  /** Links a slot to its type's definition, if there is one. */
  #reuse(slot: PendingNode): boolean {
    const symbolDef = isInline(slot) ? undefined : this.#links.get(identityOf(this.#scope, slot.shape));
    if (!symbolDef) return false;
    this.#reopen(slot);
    slot.node.symbolDef = symbolDef;
    return true;
  }

  #close(entry: Judged, truncated: string): void {
    const { node } = entry.slot;
    delete node.symbolDef;
    node.meta = withMeta(node, { truncated, style: flag(truncated === REASONS.style) }).meta;
    this.#closed.set(node, entry);
  }

  #reopen({ node }: PendingNode): void {
    if (!this.#closed.delete(node)) return;
    node.meta = withMeta(node, { truncated: undefined, style: undefined }).meta;
    if (!node.meta) delete node.meta;
  }

  /** This Reference's copy of a node. What holds no stop is the same in every Reference, and is shared. */
  #adopt(node: Property, route: Route): Property {
    const { nodes, hasStop } = measure(node);
    this.#nodes += hasStop ? 1 : nodes;
    if (!hasStop) return node;
    const stop = stopOf(node);
    const copy = mapChildren(node, (child) => this.#adopt(child, route));
    if (stop) this.#fresh.push({ ...stop, node: copy, route });
    return copy;
  }

  /** Lists the definitions that are not yet listed, nearest first, each under an id of its own. */
  #name(): void {
    const taken = new Set(this.definitions.map(({ id }) => id));
    for (const definition of this.#linked.size > 0 ? this.definitions : []) {
      walkReference({ definitions: [definition] }, ({ symbolDef }) => {
        const linked = symbolDef?.id === '' && this.#linked.get(symbolDef);
        if (!linked) return;
        // Two types can print alike: `Row<T>` for two different `T`.
        const wanted = linked.id;
        for (let count = 2; taken.has(linked.id); count += 1) linked.id = `${wanted}~${count}`;
        symbolDef.id = linked.id ?? '';
        taken.add(linked.id);
        this.definitions.push(linked);
      });
    }
  }
}

interface Body {
  node: Property;
  /** Absent where the body goes into the node itself. */
  head?: { title: string; description?: string };
}

const isOwn = ({ verdict }: Judged): boolean => verdict.kind === 'open' && verdict.isOwn;

function guessedBytes({ slot, verdict }: Judged): number {
  if (verdict.kind !== 'budget') return 0;
  return (verdict.count + 1) * (slot.shape.kind === 'enum' ? BYTES_PER_LITERAL : BYTES_PER_FIELD);
}
