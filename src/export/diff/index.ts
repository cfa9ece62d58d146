import { compareText } from '../../reference/document.ts';
import { propsNode } from '../../reference/navigate.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import type { Change, Report } from './change.ts';
import { Comparison, reportDeprecation } from './compare.ts';

const idOf = ({ canonical, title }: ReferenceLike): string => canonical ?? title;

/** Every change between two exports, by component. A component that kept its title is followed to a new file. */
export function diffReferences(before: ReferenceLike[], after: ReferenceLike[]): Change[] {
  const changes = new Map<string, Change>();
  const reportOn =
    (reference: ReferenceLike): Report =>
    (path, kind, breaking, message) => {
      // A shared prop is met once in each alternative of the props.
      const change = {
        component: reference.title,
        canonical: idOf(reference),
        path,
        kind,
        breaking,
        message,
      };
      changes.set(JSON.stringify(change), change);
    };
  const [oldIds, current] = [
    new Set(before.map(idOf)),
    new Map(after.map((reference) => [idOf(reference), reference])),
  ];
  const added = new Set(after.filter((reference) => !oldIds.has(idOf(reference))));

  for (const old of before) {
    const namesakes = [...added].filter(({ title }) => title === old.title);
    const next = current.get(idOf(old)) ?? (namesakes.length === 1 ? namesakes[0] : undefined);
    if (!next) reportOn(old)('', 'removed', true, 'removed');
    else if (added.delete(next)) reportOn(next)('', 'moved', false, `moved from ${idOf(old)}`);
    if (next) compareReferences(old, next, reportOn(next));
  }
  for (const reference of added) reportOn(reference)('', 'added', false, 'added');
  return [...changes.values()].toSorted((left, right) => compareText(left.canonical, right.canonical));
}

function compareReferences(before: ReferenceLike, after: ReferenceLike, report: Report): void {
  reportDeprecation(before.context ?? {}, after.context ?? {}, '', report);
  const comparison = new Comparison(before, after, report);
  comparison.nodes(propsNode(before), propsNode(after), {
    path: '',
    isFromCaller: before.type !== 'context',
  });
  comparison.nodes(methodsNode(before), methodsNode(after), { path: 'ref', isFromCaller: false });
}

function methodsNode({ definitions }: ReferenceLike): Property {
  const properties =
    definitions.find(({ title, id }) => title === 'Methods' && id === undefined)?.properties ?? [];
  return { name: '', type: 'object', description: '', properties };
}
