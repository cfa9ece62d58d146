import { annotationsFor } from '../decorator/annotations.ts';
import { REACT } from './renderer.ts';

export const { decorators, loaders, argsEnhancers } = annotationsFor(REACT);
