import { diffValues } from '../../channel/diff.ts';
import type { Status } from '../../channel/messages.ts';
import { apply, outcomesOf, unsavedEdits } from '../../edits/apply.ts';
import { isEmpty, type References } from '../../edits/edits.ts';
import { isTooLong, leftOutOfLink, toLink } from '../../edits/link.ts';
import type { Base, TargetId } from '../../edits/target.ts';
import { argsNamed } from '../../values/args.ts';
import { ownValue } from '../../values/data.ts';
import { dataOf, type DataTarget } from '../data/data-target.ts';
import { ElementTarget } from '../elements/element-target.ts';
import { Session } from '../session/session.ts';
import { linkTypesOf, STORAGE } from './address.ts';
import { unsavedParameters } from './save.ts';
import { storeOf } from './store.ts';

export type Report = Pick<
  Status,
  'link' | 'isEdited' | 'canReset' | 'cautions' | 'asEdited' | 'elementEdits' | 'editedRows'
> & { note: string };

const MOST_NAMED = 5;

/** A sentence about some paths. Nothing for none. */
function about(paths: string[], say: (listed: string) => string): string[] {
  const more = paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '';
  return paths.length > 0 ? [say(paths.slice(0, MOST_NAMED).join(', ') + more)] : [];
}

const named = ({ place }: Pick<Base, 'place'>, paths: string[]): string[] =>
  paths.map((path) => (place ? `${place.name}.${path}` : path));

/** What the panel is to say of a story's edits as a whole. */
export class Reporter {
  readonly #session: Session;
  readonly #types = new Map<TargetId, { sources: unknown[]; references?: References }>();

  constructor(session: Session) {
    this.#session = session;
  }

  report(): Report {
    const store = storeOf(this.#session);
    const { edits, base } = store;
    const elements = [...(this.#session.elements?.edited.keys() ?? [])];
    const others = [...elements, dataOf(this.#session)];
    const bases = [base, ...others.map((other) => other.base)];
    const outcomes = bases.flatMap((one, at) =>
      outcomesOf(one, edits)
        // What an expression gives is not known before the element has rendered.
        .filter(([name]) => at === 0 || elements[at - 1]?.latest || !one.isComputed?.(name))
        .map(([, { lost, refused }]) => ({ lost: named(one, lost), refused: named(one, refused) })),
    );
    const gone = Object.entries(edits.targets)
      .filter(([key]) => !bases.some(({ target }) => target === key))
      .flatMap(([, own]) => named(own, Object.keys(own.props)));
    const lost = [...outcomes.flatMap((one) => one.lost), ...gone];
    const unsaved = bases.map((one) => [
      ...new Set(unsavedEdits(one, edits).map(({ path: [name = ''] }) => name)),
    ]);
    const link = toLink(this.#session.story.context.id, edits, STORAGE);
    const unlinked = bases.flatMap((one, at) =>
      named(one, this.#leftOutOfLink(one, others[at - 1], unsaved[at] ?? [])),
    );
    const rewritten = about(
      (unsaved[0] ?? []).filter((name) => store.storyEdits.written.has(name)),
      (names) =>
        `The story’s own code writes ${names} too, and will write over your edit from a link or after a save.`,
    );
    const notes = [
      ...rewritten,
      ...(store.storyEdits.note ? [store.storyEdits.note] : []),
      ...about(
        lost,
        (paths) => `The edits of ${paths} are left out: the story no longer has what they were made on.`,
      ),
      ...about(
        outcomes.flatMap((one) => one.refused),
        (paths) => `The link’s ${paths} did not fit this story, or could run as code.`,
      ),
      ...about(
        unlinked,
        (paths) => `The link lacks ${paths}: it holds only data that fits its type and cannot run as code.`,
      ),
      ...about(
        isTooLong(link) ? bases.flatMap((one, at) => named(one, unsaved[at] ?? [])) : [],
        (paths) => `The edits of ${paths} are too large for a link. They last only in this tab.`,
      ),
    ];
    return {
      link,
      note: notes.join(' '),
      isEdited:
        unsaved.slice(Number(this.#session.ignoresArgs)).flat().length > 0 ||
        Object.keys(unsavedParameters(this.#session, edits)).length > 0,
      editedRows: bases.flatMap((one) =>
        named(
          one,
          unsavedEdits(one, edits).map(({ path }) => path.join('.')),
        ),
      ),
      canReset: !isEmpty(edits),
      cautions: [
        ...elements.flatMap((element, at) => cautionsOf(element, unsaved[at + 1] ?? [])),
        ...about(lost, (paths) => `Saving drops the edits of ${paths}.`),
      ],
      asEdited: diffValues(store.screen, apply(base, edits)),
      elementEdits: Object.fromEntries(
        bases.flatMap((one, at) =>
          at > 0 && unsaved[at]?.length
            ? [[one.place?.name ?? 'parameters', argsNamed(apply(one, edits), unsaved[at])]]
            : [],
        ),
      ),
    };
  }

  /** Nothing while the types are being loaded. */
  #leftOutOfLink(base: Base, element: ElementTarget | DataTarget | undefined, names: string[]): string[] {
    const session = this.#session;
    if (names.length === 0) return [];
    const sources = [(element ?? session.story).reference, session.story.context.initialArgs, names.join()];
    let known = this.#types.get(base.target);
    if (!known?.sources.every((source, at) => source === sources[at])) {
      const wanted = (known = { sources });
      this.#types.set(base.target, wanted);
      void linkTypesOf(session, element, names).then((references) => {
        Object.assign(wanted, { references });
        session.changed.emit();
      });
    }
    return known.references ? leftOutOfLink(base, storeOf(session).edits, known.references) : [];
  }
}

/** What a save of these props would do that its author may not expect. */
function cautionsOf({ site, entry }: ElementTarget, names: string[]): string[] {
  const replaced = names.flatMap((name) => {
    const code = ownValue(site.expressions, name) as string | undefined;
    return code === undefined
      ? []
      : `${entry.name}.${name} holds an expression${code && `, ${code}`}, which saving changes.`;
  });
  const isShared = site.isShared && names.length > 0;
  return [
    ...(isShared ? [`${entry.name} is shared with other stories, which saving changes too.`] : []),
    ...replaced,
  ];
}
