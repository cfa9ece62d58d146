import { withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { groupBy } from '../../values/data.ts';
import type { Api } from '../api/api.ts';
import { customEventListener } from '../api/event.ts';
import { isEmptyDoc, NO_DOC, parseNamedTag, typeIn, type Doc } from '../docs/comment.ts';
import { parseTagValue } from '../docs/tag-value.ts';
import { documentedDefault } from '../draft/documented-default.ts';
import { enumMember, leaf, withDefault } from '../draft/nodes.ts';
import { isLiteral } from '../project/literals.ts';

const EVENTS = /^(?:fires|event)$/;
const SLOTS = /^slot$/;
const PROPERTIES = /^cssprop(?:erty)?$/;
const PARTS = /^(?:css)?part$/;
const ATTRIBUTES = /^attr(?:ibute)?$/;
const FIELDS = /^prop(?:erty)?$/;
const TAG = /^(?:tag|tagname|element|customElement)$/i;
const READ_HERE = [EVENTS, SLOTS, PROPERTIES, PARTS, ATTRIBUTES, FIELDS, TAG];

interface DocumentedApi {
  api: Api;
  /** What `@attr` and `@prop` declare, by name. */
  attributes: Map<string, Property>;
  properties: Map<string, Property>;
}

export const slotNamed = (name?: string): Property => ({
  ...leaf('$$function'),
  name: name || 'default',
  properties: [],
  ofProperty: leaf('any'),
});

/** A type that is known only as text. */
function printedType(text = 'string'): Property {
  const values = text.split(/\s*\|\s*/).map((part) => parseTagValue(part)?.value);
  if (values.every(isLiteral))
    return { ...leaf('$$enum'), properties: values.map((value) => enumMember(value)) };
  if (/^(?:string|number|boolean)$/i.test(text)) return leaf(text.toLowerCase());
  const name = /^[\w$.]+(?=<|$)/.exec(text)?.[0] ?? 'any';
  return leaf(name, { signature: name === text ? undefined : text });
}

/** What the comments of an element's classes declare, the own class's first. */
export function documentedApi(docs: Doc[]): DocumentedApi {
  const tags = docs.flatMap((doc) => doc.tags);
  const listed = (
    names: RegExp,
    make: (name: string, type?: string, fallback?: string) => Property,
  ): Property[] => {
    const nodes = tags
      .filter(({ name }) => names.test(name))
      .map(({ text }) => {
        const { name, fallback, description } = parseNamedTag(text);
        return { ...make(name === '-' ? '' : name, typeIn(text), fallback?.trim()), description };
      });
    return [...groupBy(nodes, ({ name }) => name)].flatMap(([name, [first]]) => (name && first ? first : []));
  };
  const text = (name: string, _?: string, fallback?: string): Property =>
    withMeta({ ...leaf('string'), name }, { defaults: fallback });
  const typed = (name: string, type?: string, fallback?: string): Property => {
    const prop = { ...printedType(type), name };
    const given = fallback === undefined ? undefined : documentedDefault(prop, fallback);
    return given ? withDefault(prop, given) : prop;
  };
  const byName = (props: Property[]): Map<string, Property> => new Map(props.map((one) => [one.name, one]));
  const [own = NO_DOC] = docs.filter((doc, at) => at === 0 && !isEmptyDoc(doc));
  const summary = own.tags.find(({ name }) => name === 'summary')?.text ?? '';
  return {
    attributes: byName(
      listed(ATTRIBUTES, (name, ...more) => withMeta(typed(name, ...more), { attribute: name })),
    ),
    properties: byName(listed(FIELDS, (name, type = 'any', fallback) => typed(name, type, fallback))),
    api: {
      events: listed(EVENTS, (name, type) => customEventListener(name, type)),
      slots: listed(SLOTS, slotNamed),
      sections: { 'CSS properties': listed(PROPERTIES, text), 'CSS parts': listed(PARTS, text) },
      doc: {
        description: own.description || summary,
        tags: own.tags.filter(({ name }) => !READ_HERE.some((names) => names.test(name))),
      },
    },
  };
}
