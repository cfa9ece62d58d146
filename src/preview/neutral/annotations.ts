import { annotationsFor } from '../decorator/annotations.ts';
import { NEUTRAL } from './renderer.ts';

export const { decorators, loaders, argsEnhancers } = annotationsFor(NEUTRAL);
