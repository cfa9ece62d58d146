export { experimental_devServer, rsbuildFinal, webpackFinal } from './preset/webpack.ts';
export { experimental_docgenProvider, experimental_manifests, previewAnnotations } from './preset/docgen.ts';
export { previewHead, staticDirs } from './preset/head.ts';
export { managerHead } from './preset/limitation.ts';
export { experimental_serverChannel } from './preset/save.ts';
export { viteFinal } from './preset/vite.ts';

/** By this the preset finds its own entry among all of Storybook's. */
export const isUniformProps = true;
