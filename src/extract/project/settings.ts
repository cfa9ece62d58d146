/** Where a project's files are. */
export interface ProjectSettings {
  root: string;
  include: string[];
  exclude: string[];
  alias: Record<string, string>;
  tsconfig?: string;
}
