import { getCurrentInstance, type ComponentPublicInstance } from 'vue';
import { canvasCopier } from '../storybook/canvas-copier.ts';
import { MOST_COMMITS, RENDER_LOOP, type Copier } from '../storybook/copier.ts';

/** A production build of Vue follows a loop of updates for ever, and the page with it. */
function stopLoops(onError: (error: unknown) => void): void {
  let updates = 0;
  getCurrentInstance()?.appContext.app.mixin({
    beforeUpdate(this: ComponentPublicInstance) {
      if ((updates += 1) === 1) setTimeout(() => (updates = 0));
      if (updates < 100 * MOST_COMMITS) return;
      onError(new Error(RENDER_LOOP));
      this.$.effect.stop();
    },
  });
}

export const copier: Copier = {
  ...canvasCopier({ onMount: stopLoops }),
  // One that begins so comes before an error, which says more.
  isComplaint: (_, text) => text.startsWith('[Vue warn]') && !text.includes('Unhandled error during'),
};
