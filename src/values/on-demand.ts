/** Loads a part once, when it is first asked for. Each further `import()` would wait again, under Storybook's loader for another thread. */
export function onDemand<Module>(load: () => Promise<Module>): () => Promise<Module> {
  let loading: Promise<Module> | undefined;
  return () => (loading ??= load());
}
