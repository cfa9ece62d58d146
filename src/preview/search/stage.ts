import type { EditState } from '../../edits/reduce.ts';
import type { Symptom } from '../../search/search.ts';
import type { Look } from '../../search/targets.ts';
import { dataOf } from '../data/data-target.ts';
import { withData } from '../data/parameters.ts';
import { Guard } from '../frames/guard.ts';
import { frameHost } from '../frames/host.ts';
import { Patches } from '../frames/patches.ts';
import { Session } from '../session/session.ts';
import type { Context } from '../storybook/context.ts';
import { MOST_COMMITS, type Copier, type Copy } from '../storybook/copier.ts';
import { CopyMount, prepare } from '../storybook/copy-context.ts';
import { onUncaught } from '../storybook/uncaught.ts';
import type { Audit } from './accessibility.ts';
import { overflowSymptoms } from './overflow.ts';
import { complaintSymptom, errorSymptom, isRule, LOOPING, textSymptoms } from './symptoms.ts';

/** No list of a sound component grows to this. */
const LONGEST_LIST = 300_000;
const QUIET_TURNS = 2;
/** For loaders, and for the answers to a try's requests. */
const LOADING_MS = 10_000;
const ANSWER_MS = 1000;
/** Else a colour or a size would be read half-way. */
const STILL =
  '*, ::before, ::after { animation-duration: 0s !important; animation-delay: 0s !important; transition: none !important }';

/** Unlike a timer, this is not slowed down, and a story's fake timers do not stop it. */
const nextTurn = (): Promise<void> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (port1.close(), resolve());
    port2.postMessage(null);
  });

// Before a story fakes them.
const { setTimeout, clearTimeout } = globalThis;
const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Gives what puts back the title and the attributes of the page. */
function keepPage(): () => void {
  const { title } = document;
  const originals = [document.documentElement, document.body].map(
    (node) => [node, node.cloneNode() as Element] as const,
  );
  return () => {
    if (document.title !== title) document.title = title;
    for (const [node, former] of originals) {
      for (const name of node.getAttributeNames()) if (!former.hasAttribute(name)) node.removeAttribute(name);
      for (const { name, value } of former.attributes)
        if (node.getAttribute(name) !== value) node.setAttribute(name, value);
    }
  };
}

/** What one try has shown. */
export interface RenderResult {
  symptoms: Symptom[];
  hasThrown: boolean;
  /** It tried to leave the page. */
  leaves: boolean;
}

/** Renders a story again and again, in a page that is guarded and that nobody sees. */
export class Stage {
  readonly #session: Session;
  readonly #copier: Copier;
  readonly #guard: Guard;
  readonly #audit?: Audit;
  readonly #patches = new Patches();
  readonly #present = new Set(document.body.children);
  #thrown: Symptom[] = [];
  #logged: Symptom[] = [];
  #mount?: CopyMount;
  #resetPage?: () => void;

  constructor(session: Session, copier: Copier, guard: Guard, audit?: Audit) {
    this.#session = session;
    this.#copier = copier;
    this.#guard = guard;
    this.#audit = audit;
    const patches = this.#patches;
    const { push } = Array.prototype;
    const { addEventListener } = document;
    for (const level of ['error', 'warn'] as const)
      patches.set(
        console,
        level,
        (...args: unknown[]) =>
          copier.isComplaint?.(level, String(args[0])) && this.#logged.push(complaintSymptom(args)),
      );
    // An endless loop cannot be stopped from outside, but most of them fill a list.
    patches.set(Array.prototype, 'push', function guardedPush(this: unknown[], ...items: unknown[]) {
      if (this.length === LONGEST_LIST) throw new RangeError('A list grows without end.');
      return push.apply(this, items);
    });
    // Some renderers fire this for each drawing, and the handlers of earlier tries would run too.
    patches.set(document, 'addEventListener', (type: string, listener: EventListener, options: unknown) =>
      addEventListener.call(
        document,
        type,
        listener,
        type === 'DOMContentLoaded' ? { signal: this.#mount?.signal } : (options as boolean),
      ),
    );
    patches.set(HTMLElement.prototype, 'focus', () => undefined);
    patches.later(
      onUncaught((error, event) => {
        event.stopImmediatePropagation();
        event.preventDefault();
        this.#thrown.push(errorSymptom(error));
      }),
    );
    const still = document.head.appendChild(
      Object.assign(document.createElement('style'), { textContent: STILL }),
    );
    patches.later(() => still.remove());
    patches.later(keepPage());
  }

  end(): void {
    this.#patches.undo();
  }

  /** `inspect` gets the element that it is mounted in. Throws where the story cannot be prepared. */
  async render(
    { timeline, screen }: EditState,
    look: Look,
    inspect: (canvas: Element) => void,
  ): Promise<RenderResult> {
    const { story, elements } = this.#session;
    const context = story.context;
    const canvasElement = document.createElement('div');
    const mount = (this.#mount = new CopyMount(context, canvasElement));
    canvasElement.id = 'uniform-props-try';
    (frameHost ? (context.canvasElement as Element) : document.body).append(canvasElement);
    const tried = mount.contextFor(context, screen, () => void (mount.signal.aborted || copy.render(tried)));
    tried.parameters = withData(tried.parameters, dataOf(this.#session).valuesWith(timeline.present));
    elements?.follow(timeline.present);
    [this.#thrown, this.#logged] = [[], []];
    let leaves: boolean = false;
    let shown: Symptom[] = [];
    let cleanUp: (() => Promise<void>) | undefined;
    this.#guard.onLeave = () => (leaves = true);
    const copy = this.#copier.create(canvasElement, (error) => this.#thrown.push(errorSymptom(error)));
    try {
      cleanUp = await this.#prepared(tried);
      await copy.render(tried);
      mount.runEffects(context);
      if (!(await this.#settles(copy))) this.#thrown.push(LOOPING);
      inspect(canvasElement);
      const roots = [...new Set([canvasElement, ...document.body.children])].filter(
        (child) => !this.#present.has(child),
      );
      const values = [
        screen,
        Object.values(timeline.present.targets).map(({ props }) =>
          Object.values(props).map(({ edits }) => edits),
        ),
      ];
      shown = textSymptoms(roots, values);
      if (look !== 'errors' && this.#thrown.length === 0) {
        await document.fonts.ready;
        shown.push(...overflowSymptoms(roots), ...((look === 'all' && (await this.#audit?.(roots))) || []));
      }
    } finally {
      await mount.end(copy);
      await cleanUp?.();
      await nextTurn();
      canvasElement.remove();
      this.#guard.requests.open.clear();
      // What the first render does to the page, it may do only once.
      (this.#resetPage ??= keepPage())();
    }
    // What follows from an error says nothing more.
    const [error] = this.#thrown;
    const symptoms = (error ? [error] : [...shown, ...this.#logged]).filter((symptom) => !isRule(symptom));
    return { symptoms, hasThrown: error !== undefined, leaves };
  }

  #prepared(tried: Context): Promise<() => Promise<void>> {
    this.#guard.requests.context = tried;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        reject,
        LOADING_MS,
        new Error('Its loaders did not end. A request that could change something is never answered here.'),
      );
      prepare(tried, false)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  }

  async #settles(copy: Copy): Promise<boolean> {
    const { open } = this.#guard.requests;
    for (let [quiet, waited] = [0, 0]; quiet < QUIET_TURNS;) {
      const { commits = 0 } = copy;
      if (commits > MOST_COMMITS) return false;
      const isAsking = open.size > 0 && waited < ANSWER_MS;
      // An answer's body is read after it has come.
      if (isAsking) for (; waited < ANSWER_MS && open.size > 0; waited += 5) await pause(5);
      await (isAsking ? pause(5) : nextTurn());
      quiet = (copy.commits ?? 0) === commits && !isAsking ? quiet + 1 : 0;
    }
    return true;
  }
}
