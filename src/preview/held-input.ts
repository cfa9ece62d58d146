type TextInput = HTMLInputElement | HTMLTextAreaElement;

/**
 * Keeps what was typed in a controlled input, with its caret, while its story waits for loaders. The
 * framework puts the old value back after each key, and the next key would be typed into that.
 */
export class HeldInput {
  #held?: { input: TextInput; value: string; start: number | null; end: number | null };

  /** Takes the input of the event that is under way, if any. */
  hold(): void {
    const event = globalThis.window?.event;
    const input = event?.composedPath()[0] as TextInput | undefined;
    if (event?.type !== 'input' || typeof input?.setSelectionRange !== 'function') return;
    this.#held = { input, value: input.value, start: input.selectionStart, end: input.selectionEnd };
    input.addEventListener('beforeinput', this.restore);
    queueMicrotask(this.restore);
  }

  readonly restore = (): void => {
    if (!this.#held || this.#held.input.value === this.#held.value) return;
    const { input, value, start, end } = this.#held;
    input.value = value;
    if (start !== null) input.setSelectionRange(start, end);
  };

  letGo(): void {
    this.#held?.input.removeEventListener('beforeinput', this.restore);
    this.#held = undefined;
  }
}
