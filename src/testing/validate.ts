import type { StoryRecord } from '../channel/messages.ts';
import { attributesIn } from '../export/diff/attributes.ts';
import { attributeOf } from '../export/diff/inheritance.ts';
import { gapOf, leftOutOf, omittedBy } from '../reference/closed.ts';
import { flatProps } from '../reference/flat.ts';
import { hasMeta } from '../reference/meta.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { problemsOf } from '../rules/index.ts';

/** What JSX takes on any component, or React for itself. */
const ALWAYS_TAKEN = /-|^(?:key|ref)$/;

/** Why a story's args do not fit its Reference. Nothing where they do. */
export function explainInvalid(record: StoryRecord): string | undefined {
  const { reference, argsReference = reference, storyId, values, mapped, supplied } = record;
  if (!argsReference) return undefined;
  const lines = [
    ...problemsOf(argsReference, values, { skipped: mapped, supplied }).map(
      ({ path, message }) => `  ${path.join('.') || 'props'}: ${message}`,
    ),
    ...strayArgs(argsReference, record).map((name) => `  ${name}: Is not a prop of ${argsReference.title}`),
  ];
  return lines.length > 0
    ? `The args of ${storyId} do not fit ${argsReference.title}:\n${lines.join('\n')}`
    : undefined;
}

/** The args that reach the component, and that it is known not to take. */
function strayArgs(
  reference: ReferenceLike,
  { values, reached = [], projectArgs = [] }: StoryRecord,
): string[] {
  const [props] = reference.definitions;
  if (
    !props ||
    [props, props.rootProperty ?? {}].some(gapOf) ||
    hasMeta(props, 'open') ||
    hasMeta(props, 'filtered')
  )
    return [];
  const listed = new Set([...flatProps(reference).map(({ name }) => name), ...projectArgs]);
  const hasUnknownBase = leftOutOf(props).some((base) => !attributesIn(base));
  return Object.keys(values).filter(
    (name) =>
      !listed.has(name) &&
      !ALWAYS_TAKEN.test(name) &&
      reached.includes(name) &&
      (omittedBy(props).includes(name) || !(hasUnknownBase || attributeOf(props, name))),
  );
}
