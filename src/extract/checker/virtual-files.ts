import type { FileChange } from '../project/graph.ts';

/** Files that the compiler is given in the place of those that it cannot read. */
export interface VirtualFiles {
  /** Makes one for each such file among these and their imports, and gives those that are new, changed or gone. */
  update(files: readonly string[]): Promise<FileChange[]>;
  forget(change: FileChange): void;
  /** The stand-in of a file, once it has been made. */
  nameOf(file: string): string | undefined;
  textOf(name: string): string | undefined;
}
