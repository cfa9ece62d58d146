import path from 'node:path';
import { withHead } from '../../reference/deferred.ts';
import { withMeta } from '../../reference/meta.ts';
import type { Reference, ReferenceContext } from '../../reference/types.ts';
import type { TableUses } from '../../registry/routes.ts';
import { isIgnored } from '../docs/comment.ts';
import { examplesOf } from '../docs/examples.ts';
import { projectPath } from '../project/paths.ts';
import type { Warning } from '../project/warnings.ts';
import { generalMeta } from './annotate.ts';
import type { Draft, Forward, Refusal } from './engine.ts';

export interface Component extends Pick<Draft, 'path' | 'local' | 'tables' | 'origin' | 'foreign'> {
  reference: Reference;
}

export interface FileResult {
  /** The components that the file itself declares. */
  components: Component[];
  forwards: Forward[];
  warnings: Warning[];
  refusal?: Refusal;
  /** There once it has been asked for. */
  tableUses?: TableUses;
}

/** The References of one file's drafts, each with a `canonical` of its own. */
export function buildComponents(drafts: Draft[], file: string, root: string): Component[] {
  const isDefault = (draft: Draft): number => Number(draft.path[0] === 'default');
  const byCanonical = new Map<string, Reference>();
  return drafts
    .filter((draft) => !isIgnored(draft.doc))
    .toSorted((left, right) => left.path.length - right.path.length || isDefault(left) - isDefault(right))
    .map((draft) => {
      let reference = buildReference(draft, projectPath(root, draft.file ?? file));
      const namesake = byCanonical.get(reference.canonical);
      if (!namesake) byCanonical.set(reference.canonical, reference);
      else if (JSON.stringify(namesake.definitions) === JSON.stringify(reference.definitions))
        reference = namesake;
      else reference = { ...reference, canonical: `${reference.context.fileName}#${draft.path.join('.')}` };
      return {
        path: draft.path,
        local: draft.local,
        tables: draft.tables,
        origin: draft.origin,
        foreign: draft.foreign,
        reference,
      };
    });
}

function buildReference(draft: Draft, fileName: string): Reference {
  const [exportName = 'default', ...members] = draft.path;
  const title = [
    exportName === 'default' ? (draft.declaredName ?? baseName(fileName)) : exportName,
    ...members,
  ].join('.');
  const context: ReferenceContext = { fileName, exportName, engine: draft.engine };
  if (draft.line !== undefined) context.line = draft.line;
  if (draft.displayName !== undefined) context.displayName = draft.displayName;
  if (draft.packages?.length) context.packages = draft.packages;
  if (draft.meta?.length) context.meta = draft.meta;
  return {
    title,
    canonical: `${fileName}#${title}`,
    description: draft.doc.description,
    type: draft.type,
    category: 'components',
    definitions: draft.definitions,
    examples: { groups: examplesOf(draft.doc) },
    context: withMeta(context, generalMeta(draft.doc.tags.filter(({ name }) => name !== 'example'))),
  };
}

function baseName(fileName: string): string {
  const [name = fileName] = path.posix.basename(fileName).split('.');
  const folder = path.posix.basename(path.posix.dirname(fileName));
  return name === 'index' && !folder.startsWith('.') ? folder : name;
}

/** A component as a barrel exports it. Under its own title it stays the same Reference. */
export function reexported(component: Component, exportPath: string[], fileName: string): Component {
  const { reference } = component;
  const [exportName = 'default', ...members] = exportPath;
  const title = exportName === 'default' ? reference.title : [exportName, ...members].join('.');
  if (title === reference.title) return { path: exportPath, reference };
  const context = { ...reference.context, fileName, exportName };
  delete context.line;
  return {
    path: exportPath,
    reference: withHead(reference, { title, canonical: `${fileName}#${title}`, context }),
  };
}
