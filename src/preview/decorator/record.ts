import { RECORDER_KEY, SEARCH_KEY, type SearchReport, type StoryRecord } from '../../channel/messages.ts';
import { referenceOf } from '../../reference/attached.ts';
import { changedArgs } from '../../values/args.ts';
import { Opaque, type Fields } from '../../values/data.ts';
import { elementText, summarize } from '../../values/summary.ts';
import { decode, encode } from '../../values/wire.ts';
import { dataIn } from '../data/parameters.ts';
import type { Session } from '../session/session.ts';
import type { Context } from '../storybook/context.ts';
import { projectArgs } from '../storybook/internals.ts';
import { stableMarkup } from './markup.ts';

/** Lets a test runner read the story's record from its canvas, or have it searched. A story that has the addon off has none. */
export function offerRecord({ id, canvasElement }: Context, session: Session | undefined): void {
  const value = (storyId: string): string | undefined =>
    session && storyId === id ? recordOf(session) : undefined;
  const search = async (storyId: string): Promise<SearchReport | undefined> =>
    session && storyId === id ? (await import('../search/index.ts')).searchForTest(session) : undefined;
  if (canvasElement)
    Object.defineProperties(canvasElement, {
      [RECORDER_KEY]: { value, configurable: true },
      [SEARCH_KEY]: { value: search, configurable: true },
    });
}

/** A story's state for a snapshot, in the wire form. How often React renders varies, so calls made then are left out. */
function recordOf(session: Session): string {
  const { story, values, calls, renders } = session;
  story.loadTypes();
  const { component, canvasElement } = story.context;
  const { markup, snapshot } = story.parameters;
  // A story's own types are in its file, where a review sees them. Those of a class that it names are not.
  const isOfClass =
    typeof component === 'function' && story.reference?.canonical?.endsWith(' args') === false;
  const own = story.parameters.reference === undefined ? referenceOf(component) : story.reference;
  const mounted = component ? session.framework.mountedIn?.(canvasElement) : undefined;
  const instances = mounted?.flatMap(({ type, props }) => (type === component ? [props] : []));
  const record: StoryRecord = {
    storyId: story.context.id,
    reference: own ?? (isOfClass ? story.reference : undefined),
    argsReference: story.reference === own ? undefined : story.reference,
    isOwnReference: story.parameters.reference !== undefined,
    markup: canvasElement
      ? stableMarkup(canvasElement as Element, typeof markup === 'object' ? markup.ignore : undefined)
      : '',
    wants: { snapshot, markup: markup === undefined ? undefined : markup !== false },
    given: instances?.map((props) => differences(props, instances.length > 1 ? {} : values.raw)),
    reached: [
      ...new Set(
        instances?.flatMap((props) => Object.keys(props).filter((name) => props[name] !== undefined)),
      ),
    ],
    data: dataIn(story.context.parameters),
    projectArgs: Object.keys(projectArgs()),
    values: values.raw,
    mapped: Object.keys(changedArgs(values.raw, values.mapped)),
    calls: calls.log.recorded(),
    supplied: renders.supplied,
  };
  return encode(record, standIn);
}

const standIn = (value: unknown): Opaque =>
  new Opaque(
    typeof value === 'function' ? 'function' : 'other',
    elementText(value) ?? summarize(value, 2),
    0,
  );

/** Without the name of a component or a class, which a build shortens as it likes. */
function namelessStandIn(value: unknown): Opaque {
  const { kind, summary } = standIn(value);
  const nameless =
    typeof Object(value).type === 'string' || value instanceof Node
      ? summary
      : summary
          .replace(/^<[^\s>]+|(?<=<)\/[^\s>]+(?=>$)/g, (tag) =>
            tag.startsWith('<') ? '<Component' : '/Component',
          )
          .replace(/^[\w$]+$/, 'Object');
  return new Opaque(kind, nameless, 0);
}

/** The props that are not the args of their names. */
function differences(props: Fields, args: Fields): Fields {
  const names = [...new Set([...Object.keys(props), ...Object.keys(args)])].filter(
    (name) => encode(props[name], standIn) !== encode(args[name], standIn),
  );
  return decode(encode(Object.fromEntries(names.map((name) => [name, props[name]])), namelessStandIn));
}
