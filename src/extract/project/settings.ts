/** Where a project's files are. */
export interface ProjectSettings {
  root: string;
  include: string[];
  exclude: string[];
  alias: Record<string, string>;
  tsconfig?: string;
  /** Set by a bundler that does. Otherwise the tsconfig says. */
  preserveSymlinks?: true;
}
