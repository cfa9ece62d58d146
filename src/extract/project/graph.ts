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
    if (files.length === 0) return new Set();
    const reversed = new Map<string, Set<string>>();
    for (const [from, targets] of this.#edges) {
      for (const target of targets)
        reversed.set(target, (reversed.get(target) ?? new Set<string>()).add(from));
    }
    return reach(files, reversed);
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
