const COMPONENT = /\bcomponent\s*:\s*([\w$]+)/g;
const SUBCOMPONENTS = /\bsubcomponents\s*:\s*\{([^}]*)\}/g;
const IMPORT = /\bimport\s([^;'"]*?)\sfrom\s*['"]([^'"]+)['"]/g;

/**
 * Whether a story file may name a component that the pass does not reach in its own file. Loading
 * a story into the compiler loads Storybook's types too, so the usual case is ruled out by text.
 */
export async function namesOutsideComponent(
  text: string,
  isReached: (specifier: string) => Promise<boolean>,
): Promise<boolean> {
  const listed = [...text.matchAll(SUBCOMPONENTS)].flatMap(([, body = '']) =>
    body.split(',').map((entry) => /([\w$]+)[\w$.]*\s*$/.exec(entry)?.[1]),
  );
  const names = [...[...text.matchAll(COMPONENT)].map(([, name]) => name), ...listed].filter(
    (name) => name !== undefined,
  );
  const imports = [...text.matchAll(IMPORT)].map(([, clause = '', specifier = '']) => ({
    bound: clause.split(/[^\w$]+/),
    specifier,
  }));
  for (const name of new Set(names)) {
    const source = imports.find(({ bound }) => bound.includes(name));
    if (!source || !(await isReached(source.specifier))) return true;
  }
  return false;
}

export function relativeImports(text: string): string[] {
  return [...text.matchAll(IMPORT)]
    .map(([, , specifier = '']) => specifier)
    .filter((specifier) => specifier.startsWith('.'));
}
