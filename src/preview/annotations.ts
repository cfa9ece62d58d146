import { REACT } from './react/renderer.ts';
import { annotationsFor } from './renderer.ts';

export const { decorators, loaders } = annotationsFor(REACT);
