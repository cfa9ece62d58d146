import { annotationsFor } from '../renderer.ts';
import { NEUTRAL } from './renderer.ts';

export const { decorators, loaders, argsEnhancers } = annotationsFor(NEUTRAL);
