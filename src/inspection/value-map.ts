import { isData, setOwn, type Fields } from '../values/data.ts';
import { Cell, copyFields, emptyLike } from './cell.ts';

/** Deeper data passes through untouched, which keeps every recursion here within the stack. */
const MOST_DEPTH = 500;

/** Holds an instance's values apart from it. Writes never reach an object that came from outside. */
export class ValueMap {
  readonly root: Cell;
  readonly #cells = new WeakMap<object, Cell>();
  readonly #first = new Map<Cell, { fields: Fields; plain: object }>();
  readonly #cellOfProxy: (value: unknown) => Cell | undefined;

  constructor(instance: object, cellOfProxy: (value: unknown) => Cell | undefined) {
    this.#cellOfProxy = cellOfProxy;
    this.root = new Cell(instance);
    for (const cell of this.load(instance)) {
      this.#first.set(cell, { fields: shallowCopy(cell.fields), plain: cell.plain });
    }
  }

  /** Reads an instance into the map. An object seen before keeps its cell, and so its proxy. */
  load(instance: object): Set<Cell> {
    const filled = new Set<Cell>();
    this.#fill(this.root, instance, 0, new Map(), filled);
    return filled;
  }

  reset(): void {
    for (const [cell, { fields, plain }] of this.#first) {
      Object.assign(cell, { fields: shallowCopy(fields), plain, isStale: false });
    }
    for (const cell of this.#first.keys()) {
      for (const child of Object.values(cell.fields)) if (child instanceof Cell) child.parents.add(cell);
    }
  }

  set(cell: Cell, key: string, value: unknown): void {
    setOwn(cell.fields, key, this.#adopt(value, cell, 0, new Map()));
    cell.markStale();
  }

  delete(cell: Cell, key: string): boolean {
    cell.markStale();
    return Reflect.deleteProperty(cell.fields, key);
  }

  /** A field as plain data. What no write has reached keeps its identity. */
  plain(field: unknown): unknown {
    if (!(field instanceof Cell)) return field;
    if (field.isStale) {
      // Assigned before it is filled, so that a cycle finds it.
      const copy = emptyLike(field.fields);
      field.plain = copy;
      field.isStale = false;
      this.#cells.set(copy, field);
      copyFields(field.fields, copy, (child) => this.plain(child));
    }
    return field.plain;
  }

  /** The path from the root to a cell, or nothing once the cell has been replaced. */
  pathOf(cell: Cell): string[] | undefined {
    const path: string[] = [];
    for (let step = cell; step !== this.root; step = step.place.parent) {
      if (!step.place || step.place.parent.fields[step.place.key] !== step || path.length > MOST_DEPTH) {
        return this.#search(cell);
      }
      path.unshift(step.place.key);
    }
    return path;
  }

  #search(wanted: Cell): string[] | undefined {
    const paths = new Map<Cell, string[]>([[this.root, []]]);
    for (const [cell, path] of paths) {
      if (cell === wanted) return path;
      for (const [key, child] of Object.entries(cell.fields)) {
        if (child instanceof Cell && !paths.has(child)) paths.set(child, [...path, key]);
      }
    }
    return undefined;
  }

  #fill(cell: Cell, source: object, depth: number, seen: Map<object, Cell>, reused?: Set<Cell>): void {
    seen.set(source, cell);
    reused?.add(cell);
    this.#cells.set(source, cell);
    let holdsProxy = false;
    const fields = copyFields(source, emptyLike(source), (value) => {
      holdsProxy ||= this.#cellOfProxy(value) !== undefined;
      const field = this.#adopt(value, cell, depth + 1, seen, reused);
      holdsProxy ||= field instanceof Cell && field.isStale;
      return field;
    });
    Object.assign(cell, { fields, plain: source, isStale: holdsProxy });
  }

  #adopt(value: unknown, parent: Cell, depth: number, seen: Map<object, Cell>, reused?: Set<Cell>): unknown {
    if (typeof value !== 'object' || value === null) return value;
    let cell = this.#cellOfProxy(value) ?? seen.get(value);
    if (!cell) {
      if (depth > MOST_DEPTH || !isData(value)) return value;
      const known = reused && this.#cells.get(value);
      cell = known && !reused.has(known) ? known : new Cell(value);
      if (reused) cell.parents.clear();
      this.#fill(cell, value, depth, seen, reused);
    }
    cell.parents.add(parent);
    return cell;
  }
}

function shallowCopy(fields: Fields): Fields {
  return copyFields(fields, emptyLike(fields), (value) => value);
}
