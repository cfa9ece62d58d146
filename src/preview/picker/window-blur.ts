/** The window's own listeners run in the order in which they were added, so this one is there before any story's. */
export const windowBlur = { isHidden: false };

globalThis.addEventListener?.('blur', (event) => windowBlur.isHidden && event.stopImmediatePropagation());
