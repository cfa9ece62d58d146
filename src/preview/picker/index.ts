import { PICKER_KEYS, type PickerStep, type Picking } from '../../channel/picker.ts';
import type { TargetId } from '../../edits/target.ts';
import { Patches } from '../frames/patches.ts';
import type { Session } from '../session/session.ts';
import { highlight } from './highlight.ts';
import { partAt, partsOf, type Part } from './parts.ts';
import { intercept, Shield } from './shield.ts';

const PRESSES = ['pointerdown', 'mousedown', 'mouseup', 'click', 'dblclick', 'auxclick', 'touchend', 'keyup'];
/** The click that belongs to a pick comes after it. */
const CLICK_MS = 100;

/** Lets a person point at a story's elements, while the story notices nothing. */
export class Picker {
  readonly #session: Session;
  readonly #tell: (picking: Picking) => void;
  readonly #shield = new Shield();
  /** There while it is on. */
  #presses?: Patches;
  #current?: Part;

  constructor(session: Session, tell: (picking: Picking) => void) {
    this.#session = session;
    this.#tell = tell;
  }

  step(step: PickerStep): void {
    if (step === 'start') return this.#start();
    if (step === 'next' || step === 'previous') return this.#move(step === 'next' ? 1 : -1);
    this.#end(step === 'choose' ? this.#current : undefined);
  }

  /** Highlights every instance of an element, or nothing. */
  show(id: TargetId | undefined): void {
    if (this.#presses) return;
    highlight(id === undefined ? [] : partsOf(this.#session).filter((part) => part.id === id));
  }

  /** The story is gone, or is mounted anew. */
  readonly close = (): void => {
    this.#end();
    this.#shield.lower();
  };

  #start(): void {
    if (this.#presses) return;
    const presses = (this.#presses = new Patches());
    const pointAt = ({ clientX, clientY }: PointerEvent): void =>
      this.#point(partAt(partsOf(this.#session), clientX, clientY));
    this.#shield.raise(pointAt);
    this.#session.story.context.abortSignal?.addEventListener('abort', this.close);
    intercept(presses, PRESSES, (event) => event.preventDefault());
    intercept(presses, ['touchstart']);
    intercept(presses, ['pointerup'], (event) => {
      if (this.#presses !== presses) return;
      pointAt(event as PointerEvent);
      if (this.#current) this.step('choose');
    });
    intercept(presses, ['keydown'], (event) => {
      const step = PICKER_KEYS.get((event as KeyboardEvent).key);
      if (!step) return;
      event.preventDefault();
      this.step(step);
    });
    this.#tell({ isOn: true });
  }

  #point(part: Part | undefined): void {
    if (part?.id === this.#current?.id && part?.nodes[0] === this.#current?.nodes[0]) return;
    this.#current = part;
    highlight(part ? [part] : []);
    this.#tell({ isOn: true, name: part?.name });
  }

  /** An element that is written once and shown many times is one step. */
  #move(by: 1 | -1): void {
    if (!this.#presses) return;
    const all = partsOf(this.#session);
    const parts = all.filter((part) => all.find(({ id }) => id === part.id) === part);
    const index = parts.findIndex(({ id }) => id === this.#current?.id);
    const part = parts.at(((index < 0 && by < 0 ? 0 : index) + by) % parts.length);
    part?.nodes[0]?.scrollIntoView({ block: 'nearest' });
    this.#point(part);
  }

  #end(picked?: Part): void {
    const presses = this.#presses;
    highlight([]);
    if (!presses) return;
    this.#presses = this.#current = undefined;
    if (picked) setTimeout(() => presses.undo(), CLICK_MS);
    else presses.undo();
    if (picked) this.#shield.lowerOnReturn();
    else this.#shield.lower();
    this.#tell({ isOn: false, name: picked?.name, picked: picked?.id });
  }
}
