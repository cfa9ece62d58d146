export * from './dist/preview/annotations.js';
