import { annotationsFor } from '../renderer.ts';
import { REACT } from './renderer.ts';

export const { decorators, loaders, argsEnhancers } = annotationsFor(REACT);
