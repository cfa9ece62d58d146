/** Which files each file's References depend on. */
export class Graph {
  readonly #edges = new Map<string, Set<string>>();

  add(file: string, dependencies: Iterable<string>): void {
    const known = this.#edges.get(file) ?? new Set();
    for (const dependency of dependencies) known.add(dependency);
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
    return files.length === 0 ? new Set() : this.reversed().closureOf(files);
  }

  reversed(): Graph {
    const graph = new Graph();
    for (const [from, targets] of this.#edges) for (const target of targets) graph.add(target, [from]);
    return graph;
  }
}

function reach(starts: Iterable<string>, edges: Map<string, Set<string>>): Set<string> {
  const reached = new Set(starts);
  for (const file of reached) for (const next of edges.get(file) ?? []) reached.add(next);
  return reached;
}

export interface FileChange {
  file: string;
  event: 'change' | 'add' | 'unlink';
}
