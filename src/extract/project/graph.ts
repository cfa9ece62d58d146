type Edges = Map<string, Set<string>>;

/** Which files each file's References depend on. */
export class Graph {
  readonly #edges: Edges = new Map();
  /** Made when first needed, and then kept up to date. */
  #reversed?: Edges;

  add(file: string, dependencies: Iterable<string>): void {
    const known = this.#edges.get(file) ?? new Set();
    for (const dependency of dependencies) {
      known.add(dependency);
      if (this.#reversed) link(this.#reversed, dependency, file);
    }
    this.#edges.set(file, known);
  }

  direct(file: string): string[] {
    return [...(this.#edges.get(file) ?? [])];
  }

  /** The files, and all that they reach. */
  closureOf(files: Iterable<string>): Set<string> {
    return reach(files, this.#edges);
  }

  /** The files, and all that reach them. */
  dependentsOf(files: readonly string[]): Set<string> {
    if (files.length === 0) return new Set();
    return reach(files, (this.#reversed ??= reversed(this.#edges)));
  }
}

function link(edges: Edges, from: string, to: string): void {
  edges.set(from, (edges.get(from) ?? new Set<string>()).add(to));
}

function reversed(edges: Edges): Edges {
  const back: Edges = new Map();
  for (const [from, targets] of edges) for (const target of targets) link(back, target, from);
  return back;
}

function reach(starts: Iterable<string>, edges: Edges): Set<string> {
  const reached = new Set(starts);
  for (const file of reached) for (const next of edges.get(file) ?? []) reached.add(next);
  return reached;
}

export interface FileChange {
  file: string;
  event: 'change' | 'add' | 'unlink';
}
