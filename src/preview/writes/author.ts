import type { Gesture } from '../../edits/timeline.ts';
import { onStoryEffects } from '../storybook/channel.ts';
import { followPlays, plays } from '../storybook/play.ts';

// Tells a person's writes to the args from those of the story's own code. docs/panel.md gives the rule.

/** A press, with the events that follow from it. */
interface Act {
  event: Event;
  at: number;
  /** The args that it has changed, with how often since its latest event. */
  written: Map<string, { gesture: Gesture; count: number }>;
  /** It has asked for something, and nothing was written at once. */
  isAwaited: boolean;
}

const PRESSES = ['pointerdown', 'keydown'];
const MOVES = ['pointermove', 'mousemove', 'touchmove'];
const OTHERS =
  'input change click dblclick contextmenu submit keyup pointerup mousedown mouseup touchstart touchend focusout paste cut drop dragend wheel compositionend';
const REQUESTS = /^(?:input|change|keydown|submit|drop|wheel)$/;
/** A click in one only places the caret. */
const FIELD =
  'textarea, [contenteditable], input:not([type=button], [type=submit], [type=checkbox], [type=radio])';
/** For a debounce or a request. */
const PATIENCE_MS = 3000;
/** One to begin with, as `isBusy = true`, and one to end with. */
const MOST_WRITES = 2;

let act: Act | undefined;
let isListening = false;
let isRendering = false;
/** How often each arg has changed with nobody asking, as a clock does. */
const unasked = new Map<string, number>();

export function listenToPerson(): void {
  if (isListening) return;
  isListening = true;
  followPlays(endAct);
  onStoryEffects(() => (setRendering(true), queueMicrotask(() => setRendering(false))));
  for (const type of [...PRESSES, ...MOVES, ...OTHERS.split(' ')])
    window.addEventListener(type, onEvent, { capture: true, passive: true });
}

function onEvent(event: Event): void {
  const isHover = MOVES.includes(event.type) && (event as MouseEvent).buttons === 0;
  // A `play` that was given up makes no real press.
  const mayBePlayed = plays.running > 0 && !(event.isTrusted && (act || PRESSES.includes(event.type)));
  // An effect may move the focus.
  if (plays.isUnderWay || mayBePlayed || isHover || (isRendering && event.type === 'focusout')) return;
  const former = PRESSES.includes(event.type) || 'inputType' in event ? undefined : act;
  const isInField = (event.composedPath()[0] as Element).matches?.(FIELD);
  const asks =
    REQUESTS.test(event.type) || (event.type === 'click' && !isInField) || MOVES.includes(event.type);
  const { written = new Map(), isAwaited = false } = former ?? {};
  act = { written, isAwaited: isAwaited || (asks && written.size === 0), event, at: performance.now() };
  isRendering = false;
}

/** From the start of a render to its last effect. */
export function setRendering(isUnderWay: boolean): void {
  isRendering = isUnderWay;
}

/** What follows is no answer to what the person last did in the story. */
export function endAct(): void {
  act = undefined;
}

/** The person has gone on in a panel. What they typed in the story may still be waiting for its debounce. */
export function endAnsweredAct(): void {
  if (act?.written.size) endAct();
}

/** What a person did to have an arg written just now. Nothing for a write of the story's own. */
export function gestureBehind(arg: string): Gesture | undefined {
  // An answer may come before the effects of the render that its request began.
  if (plays.isUnderWay || (isRendering && !act?.written.has(arg))) return undefined;
  if (act && act.event.eventPhase !== Event.NONE) {
    const gesture = { source: sourceOf(act.event), at: act.at };
    act.written.set(arg, { gesture, count: 1 });
    act.isAwaited = false;
    return gesture;
  }
  const isAwaited = act?.isAwaited && performance.now() - act.at < PATIENCE_MS;
  const { gesture, count = 0 } =
    act?.written.get(arg) ?? (act && isAwaited ? { gesture: { source: act.written, at: act.at } } : {});
  const times = unasked.get(arg) ?? 0;
  if (!gesture || count >= MOST_WRITES || times >= MOST_WRITES) return void unasked.set(arg, times + 1);
  act?.written.set(arg, { gesture, count: count + 1 });
  return gesture;
}

/** The keys in one field are one gesture, and so is a drag. */
function sourceOf(event: Event): unknown {
  const [target] = event.composedPath();
  if ('inputType' in event || (target as HTMLInputElement).type === 'range') return target;
  return event.type === 'wheel' ? event.type : act?.written;
}
