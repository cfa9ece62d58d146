export type Literal = string | number | boolean;

export function isLiteral(value: unknown): value is Literal {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** A default as the source gives it: a JSON value where that is fixed, else its text. */
export type Default = { value: unknown } | { source: string };
