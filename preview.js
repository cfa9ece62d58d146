export * from './dist/preview/react/annotations.js';
