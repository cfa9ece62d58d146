/** Everything known about one component or context. Plain JSON; see docs/reference-format.md. */
export interface Reference {
  title: string;
  canonical: string;
  description: string;
  type: 'component' | 'context' | 'type';
  category: 'components';
  /** "Props" first ("Value" for a context), then "Methods" if any, then linked types. */
  definitions: Definition[];
  examples: { groups: ExampleGroup[] };
  context: ReferenceContext;
}

/** The least that a reader accepts as a Reference. */
export type ReferenceLike = Pick<Reference, 'title' | 'definitions'> &
  Partial<Omit<Reference, 'type'>> & { type?: string };

export interface ReferenceContext {
  fileName: string;
  exportName: string;
  engine: string;
  line?: number;
  displayName?: string;
  /** The installed packages that it inherits props from, and whose types are followed only so far. */
  packages?: string[];
  meta?: Meta[];
}

export interface Definition {
  title: string;
  id?: string;
  description?: string;
  properties: Property[];
  rootProperty?: Property;
  meta?: Meta[];
}

export interface Property {
  /** Empty for an array's item, a return type and an unnamed alternative. */
  name: string;
  type: string;
  description: string;
  meta?: Meta[];
  properties?: Property[];
  ofProperty?: Property;
  symbolDef?: { id: string };
}

export interface Meta {
  name: string;
  value?: unknown;
}

export interface ExampleGroup {
  description?: string;
  examples: { codeblock: { title?: string; tabs: { title: string; code: string; language: string }[] } }[];
}

export interface ExportDocument {
  formatVersion: 1;
  references: Reference[];
}
