import { canvasCopier } from '../storybook/canvas-copier.ts';
import type { Copier } from '../storybook/copier.ts';

export const copier: Copier = canvasCopier({ nothing: { template: '<!-- -->' } });
