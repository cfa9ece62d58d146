const COMPONENT = /\bcomponent\s*:\s*([a-zA-Z_$][\w$]*(?:\.[a-zA-Z_$][\w$]*)*)/g;
const SUBCOMPONENTS = /\bsubcomponents\s*:\s*\{([^}]*)\}/g;
const RESERVED =
  /^(?:await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|finally|for|function|if|implements|import|in|instanceof|interface|let|new|package|private|protected|public|return|static|super|switch|throw|try|typeof|var|void|while|with|yield)(?:\.|$)/;
const IMPORT = /\bimport\s([^;'"]*?)\sfrom\s*['"]([^'"]+)['"]/g;

/** The expressions, such as `Tabs.Root`, that a story file gives as `component` or among `subcomponents`. */
export function namedComponents(text: string): string[] {
  const listed = [...text.matchAll(SUBCOMPONENTS)].flatMap(([, body = '']) =>
    body
      .split(',')
      .map((entry) => /(?:^|[\s:])([a-zA-Z_$][\w$]*(?:\.[a-zA-Z_$][\w$]*)*)\s*$/.exec(entry)?.[1]),
  );
  const all = [...[...text.matchAll(COMPONENT)].map(([, name]) => name), ...listed];
  // Text in a comment or a string can look the same, and a reserved word is no expression.
  return [...new Set(all.filter((name) => name !== undefined))].filter((name) => !RESERVED.test(name));
}

/**
 * Whether a story file may name a component that the pass does not reach in its own file. Loading
 * a story into the compiler loads Storybook's types too, so the usual case is ruled out by text.
 */
export async function namesOutsideComponent(
  text: string,
  isReached: (specifier: string) => Promise<boolean>,
): Promise<boolean> {
  const names = namedComponents(text).map((expression) => expression.replace(/\..*/, ''));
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
