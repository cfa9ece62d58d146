/** For a module that each file needs: under Storybook's loader, every `import()` waits for another thread. */
export function onDemand<Module>(load: () => Promise<Module>): () => Promise<Module> {
  let loading: Promise<Module> | undefined;
  return () => (loading ??= load());
}
