type TextInput = HTMLInputElement | HTMLTextAreaElement;

/**
 * Keeps what was typed in a controlled input, with its caret, while its story waits for loaders. The
 * framework puts the old value back after each key, and the next key would be typed into that.
 */
export class HeldInput {
  #held?: { input: TextInput; value: string; start: number | null; end: number | null };

  /** Takes the input of the event that is under way, if any. */
  readonly hold = (): void => {
    const event = globalThis.window?.event;
    const input = event?.composedPath()[0] as TextInput | undefined;
    if (event?.type !== 'input' || typeof input?.setSelectionRange !== 'function') return;
    this.#held = { input, value: input.value, start: input.selectionStart, end: input.selectionEnd };
    input.addEventListener('beforeinput', this.restore);
    input.addEventListener('keyup', this.followCaret);
    queueMicrotask(this.restore);
  };

  /** The caret may be moved with nothing typed. */
  readonly followCaret = (): void => {
    const held = this.#held;
    if (held && held.input.value === held.value)
      Object.assign(held, { start: held.input.selectionStart, end: held.input.selectionEnd });
  };

  readonly restore = (): void => {
    if (!this.#held || this.#held.input.value === this.#held.value) return;
    const { input, value, start, end } = this.#held;
    input.value = value;
    if (start !== null) input.setSelectionRange(start, end);
  };

  letGo(): void {
    this.#held?.input.removeEventListener('beforeinput', this.restore);
    this.#held?.input.removeEventListener('keyup', this.followCaret);
    this.#held = undefined;
  }
}
