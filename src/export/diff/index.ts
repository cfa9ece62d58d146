import { compareText } from '../../reference/document.ts';
import { flatProps } from '../../reference/flat.ts';
import { textMeta, withMeta } from '../../reference/meta.ts';
import { propsNode, sectionOf } from '../../reference/navigate.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { groupBy } from '../../values/data.ts';
import { editOf, type Assessment, type LocatedChange } from './change.ts';
import { Comparison, whereabouts } from './compare.ts';
import { deprecationChanges, templateChanges } from './facts.ts';

const idOf = ({ canonical, title }: ReferenceLike): string => canonical ?? title;

/** Every change between two exports, by component. A component that kept its title is followed to a new file. */
export function diffReferences(before: ReferenceLike[], after: ReferenceLike[]): LocatedChange[] {
  const findings: LocatedChange[] = [];
  const report = (reference: ReferenceLike, verdict: Assessment): void =>
    void findings.push(findingOf(reference, '', verdict));
  const oldIds = new Set(before.map(idOf));
  const current = new Map(after.map((reference) => [idOf(reference), reference]));
  const added = new Set(after.filter((reference) => !oldIds.has(idOf(reference))));

  for (const old of before) {
    const namesakes = [...added].filter(({ title }) => title === old.title);
    const next = current.get(idOf(old)) ?? (namesakes.length === 1 ? namesakes[0] : undefined);
    if (!next) report(old, { kind: 'removed', breaking: true, message: 'removed' });
    else if (added.delete(next))
      report(next, { kind: 'moved', breaking: false, message: `moved from ${idOf(old)}` });
    const [was, is] = [old, next].map((one) => one?.context?.exportName === 'default');
    if (next && old.context?.exportName && was !== is)
      report(next, {
        kind: 'moved',
        breaking: false,
        message: `is now ${is ? 'the default' : 'a named'} export`,
      });
    for (const finding of next ? compareReferences(old, next) : []) findings.push(finding);
  }
  for (const reference of added) report(reference, { kind: 'added', breaking: false, message: 'added' });
  return findings.toSorted((left, right) => compareText(left.canonical, right.canonical));
}

function findingOf(reference: ReferenceLike, path: string, verdict: Assessment): LocatedChange {
  return { component: reference.title, canonical: idOf(reference), path, ...verdict };
}

/** The definitions beside the props, each with its path in a finding, and whether the caller supplies it. */
const SECTIONS = [
  ['Methods', 'ref', false],
  ['Slots', 'slots', true],
  ['CSS properties', 'cssProperties', true],
  ['CSS parts', 'cssParts', true],
  ['Context', 'context', true],
  ['Child context', 'childContext', false],
] as const;

/** Of a prop that one alternative has lost, and another has. */
const NO_LONGER_BESIDE: Assessment = {
  kind: 'narrowed',
  breaking: true,
  message: 'no longer goes with some of the other props',
};

function compareReferences(before: ReferenceLike, after: ReferenceLike): LocatedChange[] {
  const listed = new Set(flatProps(after).map(({ name }) => name));
  const comparison = new Comparison(before, after);
  const found = [
    ...comparison.run(openProps(before), openProps(after), '', before.type !== 'context'),
    ...SECTIONS.flatMap(([title, path, isFromCaller]) =>
      comparison.run(sectionNode(before, title), sectionNode(after, title), path, isFromCaller),
    ),
  ].map(({ at, verdict }) => ({
    ...findingOf(
      after,
      at.path,
      verdict.kind === 'removed' && listed.has(at.path) ? NO_LONGER_BESIDE : verdict,
    ),
    ...whereabouts(at),
  }));
  // A shared prop is met in each alternative of the props, and a generic type in each of its instances.
  const once = [...groupBy(found, (finding) => finding.message + editOf(finding)).values()].flatMap(
    ([first, ...others]) => {
      const alsoAt = new Set([first, ...others].flatMap((one) => [one?.path ?? '', ...(one?.alsoAt ?? [])]));
      alsoAt.delete(first?.path ?? '');
      return first ? [{ ...first, ...(alsoAt.size > 0 && { alsoAt: [...alsoAt] }) }] : [];
    },
  );
  const unique = groupBy(once, ({ path, message }) => `${path} ${message}`);
  return [
    ...[deprecationChanges, templateChanges]
      .flatMap((changesOf) => changesOf(before.context ?? {}, after.context ?? {}))
      .map((verdict) => findingOf(after, '', verdict)),
    ...[...unique.values()].flatMap((alike) => alike.slice(0, 1)),
  ];
}

/** Props without a type are still known by the names that the code reads. */
function openProps(reference: ReferenceLike): Property {
  const props = propsNode(reference);
  const untyped = props.properties && textMeta(props, 'unresolved');
  return untyped ? withMeta(props, { unresolved: undefined, untyped }) : props;
}

function sectionNode(reference: ReferenceLike, title: string): Property {
  return { name: '', type: 'object', description: '', properties: sectionOf(reference, title) };
}
