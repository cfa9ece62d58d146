import { projectPath, toPosix } from '../extract/project/paths.ts';
import { withEditableElements } from './elements.ts';

interface LoaderContext {
  resourcePath: string;
  getOptions(): { root: string };
  callback(error: null, code: string, map?: unknown): void;
}

/** Runs in webpack and Rspack, before the compiler's loader. It needs only its options, since a loader before it may move it to a worker. */
export default function loader(this: LoaderContext, source: string, map?: unknown): void {
  const file = toPosix(this.resourcePath);
  const changed = withEditableElements(source, file, projectPath(this.getOptions().root, file));
  if (!changed) return this.callback(null, source, map);
  const own = changed.map();
  // A loader that checks types would report ours.
  this.callback(null, `// @ts-nocheck\n${changed.code}`, { ...own, mappings: `;${own.mappings}` });
}
