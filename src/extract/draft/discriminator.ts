/** What tells one object of a union from the others. */
export interface Outline {
  /** Every field, with its values if it takes only literals. An optional one includes `undefined`. */
  fields: Map<string, unknown[] | undefined>;
  /** The fields typed `never`. */
  forbidden: string[];
}

export interface UnionKind {
  type: '$$xor' | '$$union';
  discriminator?: string;
}

export function classifyObjects(outlines: Outline[]): UnionKind {
  const names = [...new Set(outlines.flatMap(({ fields }) => [...fields.keys()]))];
  const discriminator = names.find((name) => tellsApart(outlines, name));
  if (discriminator !== undefined) return { type: '$$xor', discriminator };
  const isExclusive = outlines.some(({ forbidden }) => forbidden.some((name) => names.includes(name)));
  const isPartlyTagged = names.some((name) => {
    const values = outlines.map(({ fields }) => fields.get(name));
    return values.every(Boolean) && new Set(values.map((list) => JSON.stringify(list))).size > 1;
  });
  return { type: isExclusive || isPartlyTagged ? '$$xor' : '$$union' };
}

function tellsApart(outlines: Outline[], name: string): boolean {
  const taken = new Set<unknown>();
  let absent = 0;
  for (const { fields, forbidden } of outlines) {
    if (forbidden.includes(name)) {
      absent += 1;
      continue;
    }
    const values = fields.get(name)?.filter((value) => value !== undefined);
    if (!values?.length || values.some((value) => taken.has(value))) return false;
    for (const value of values) taken.add(value);
  }
  return absent <= 1;
}
