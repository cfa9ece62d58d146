import type { ArgType } from '../../arg-types/types.ts';
import { ARGS, type Base } from '../../edits/target.ts';
import { NO_REFERENCE, referenceOf } from '../../reference/attached.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Slot } from '../../registry/index.ts';
import { dataOf } from '../data/data-target.ts';
import { storeOf } from '../editing/store.ts';
import { elementFileOf } from '../elements/file.ts';
import { wantedVariants } from '../grid/wanted.ts';
import type { Session } from '../session/session.ts';
import { writtenArgTypes } from '../storybook/arg-types.ts';
import { isDevelopment } from '../storybook/internals.ts';
import { callsUseArgs, mayReadArgs } from '../storybook/reads-args.ts';
import { authoredOf, hiddenPaths } from '../targets/arg-rows.ts';
import { typesInfo, typesSources, type Target, type View } from '../targets/target.ts';

/** A story's args, as the panel shows them. */
export class ArgsTarget implements Target {
  readonly id = ARGS;
  readonly #session: Session;
  /** Storybook makes new parameters whenever it loads the story again. */
  #written?: { parameters: object; argTypes?: Record<string, ArgType>; readsArgs?: boolean };

  constructor(session: Session) {
    this.#session = session;
  }

  get reference(): ReferenceLike | undefined {
    return this.#session.story.reference;
  }

  get base(): Base {
    return storeOf(this.#session).base;
  }

  get slots(): Slot[] {
    return this.#session.story.slots;
  }

  view(): View | undefined {
    const { story, values, calls, renders, gridNote, varied } = this.#session;
    const { context, reference, slots } = story;
    const { bindings } = calls;
    const argTypes = this.#argTypes();
    if (!argTypes) return undefined;
    const ignoresArgs = !this.#written?.readsArgs && !this.#session.hasLentArgs && !callsUseArgs(context);
    this.#session.ignoresArgs = ignoresArgs;
    const hasData = !dataOf(this.#session).isEmpty;
    const rows = { context, reference: reference ?? NO_REFERENCE, argTypes, values: values.raw };
    // Those that nobody has listed have their rows as elements.
    const isListed = context.subcomponents !== elementFileOf(context)?.[0].subcomponents;
    const parts = Object.entries((isListed && context.subcomponents) || {}).map(
      ([name, part]) => [name, referenceOf(part)] as const,
    );
    const pairs = [...bindings.all].map(([name, binding]) => [
      name,
      typeof binding === 'string' ? binding : '',
    ]);
    const canCopy = !context.usesMount;
    const wanted = wantedVariants(context);
    const initial = this.base.values;
    const { screen } = storeOf(this.#session);
    return {
      initial,
      values: screen,
      sources: [
        ...typesSources(reference, slots),
        initial,
        argTypes,
        ignoresArgs,
        ...parts.map(([, part]) => part),
      ],
      info: () => ({
        hasComponent: context.component !== undefined,
        ignoresArgs,
        hasData,
        ...typesInfo(reference, slots),
        subcomponents: Object.fromEntries(
          parts.flatMap(([name, part]) => (part ? [[name, JSON.stringify(part)]] : [])),
        ),
        initial,
        authored: authoredOf(rows),
        canPick: this.#session.framework.mountedIn !== undefined,
        canVary: canCopy,
        canSearch:
          canCopy &&
          Boolean(hasData || (reference ?? elementFileOf(context))) &&
          story.parameters.search !== false,
        canSave: isDevelopment() && !context.parameters.controls?.disableSaveFromUI,
      }),
      status: {
        bindings: Object.fromEntries(pairs),
        hidden: hiddenPaths(rows),
        supplied: renders.supplied,
        heardAs: Object.fromEntries(calls.unasked.map((name) => [name, name])),
        notes: {
          ...Object.fromEntries(bindings.faults),
          '': [bindings.note, gridNote].filter(Boolean).join(' '),
        },
        varied: wanted === 'auto' ? varied : [wanted ?? []].flat(),
      },
    };
  }

  #argTypes(): Record<string, ArgType> | undefined {
    const { context } = this.#session.story;
    const { id, parameters } = context;
    if (this.#written?.parameters !== parameters) {
      const written = (this.#written = { parameters });
      void Promise.all([writtenArgTypes(id), mayReadArgs(context)]).then(([argTypes, readsArgs]) => {
        Object.assign(written, { argTypes, readsArgs });
        this.#session.changed.emit();
      });
    }
    return this.#written?.argTypes;
  }
}
