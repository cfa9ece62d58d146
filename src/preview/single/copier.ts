import { canvasCopier } from '../copies/canvas-copier.ts';
import type { Copier } from '../copies/copier.ts';

export const copier: Copier = canvasCopier({ nothing: { template: '<!-- -->' } });
