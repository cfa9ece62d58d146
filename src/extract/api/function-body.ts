interface Placed {
  start?: number | null;
  end?: number | null;
}

/** A script without its imports and the word `export`, so that a function can hold it. `offset` is where it begins in the parsed text. */
export function withoutModuleSyntax(
  script: string,
  statements: (Placed & { type: string; declaration?: Placed | null })[],
  offset = 0,
): string {
  return statements.reduceRight((text, statement) => {
    if (!/^(?:Import|Export)/.test(statement.type)) return text;
    const kept = statement.type === 'ExportNamedDeclaration' ? statement.declaration : undefined;
    return (
      text.slice(0, (statement.start ?? 0) - offset) +
      text.slice((kept?.start ?? statement.end ?? 0) - offset)
    );
  }, script);
}
