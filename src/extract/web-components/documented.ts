import { withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { groupBy } from '../../reference/values.ts';
import type { Api } from '../api/api.ts';
import { listenerOf } from '../api/event.ts';
import { isEmptyDoc, NO_DOC, parseNamedTag, type Doc } from '../docs/comment.ts';
import { parseTagValue } from '../docs/tag-value.ts';
import { documentedDefault } from '../draft/documented-default.ts';
import { enumMember, leaf, withDefault } from '../draft/nodes.ts';
import { isLiteral } from '../project/literals.ts';
import { withoutType } from '../project/text.ts';

const [EVENTS, SLOTS, PROPERTIES, PARTS] = [
  /^(?:fires|event)$/,
  /^slot$/,
  /^cssprop(?:erty)?$/,
  /^(?:css)?part$/,
];
const [ATTRIBUTES, FIELDS, TAG] = [
  /^attr(?:ibute)?$/,
  /^prop(?:erty)?$/,
  /^(?:tag|tagname|element|customElement)$/i,
];
const READ_HERE = [EVENTS, SLOTS, PROPERTIES, PARTS, ATTRIBUTES, FIELDS, TAG];

interface Documented {
  api: Api;
  /** By name, as props. */
  attributes: Map<string, Property>;
  /** Of the properties that `@prop` names. */
  descriptions: Map<string, string>;
}

const typeIn = (text: string): string | undefined =>
  text.startsWith('{')
    ? text.slice(1, text.lastIndexOf('}', text.length - withoutType(text).length)).trim()
    : undefined;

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
export function documentedApi(docs: Doc[]): Documented {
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
  const events = listed(EVENTS, (name, type = 'Event') => {
    // `{{ id: string }}` gives the detail alone.
    const event = printedType(/Event\b/.test(type) && !type.startsWith('{') ? type : `CustomEvent<${type}>`);
    return listenerOf(name, [withMeta({ ...event, name: 'event' }, { required: 'true' })]);
  });
  const attributes = listed(ATTRIBUTES, (name, type, fallback) => {
    const prop = withMeta({ ...printedType(type), name }, { attribute: name });
    const given = fallback === undefined ? undefined : documentedDefault(prop, fallback);
    return given ? withDefault(prop, given) : prop;
  });
  const [own = NO_DOC] = docs.filter((doc, at) => at === 0 && !isEmptyDoc(doc));
  const summary = own.tags.find(({ name }) => name === 'summary')?.text ?? '';
  return {
    attributes: new Map(attributes.map((prop) => [prop.name, prop])),
    descriptions: new Map(listed(FIELDS, text).map(({ name, description }) => [name, description])),
    api: {
      events,
      slots: listed(SLOTS, (name) => ({
        ...leaf('$$function'),
        name: name || 'default',
        properties: [],
        ofProperty: leaf('any'),
      })),
      sections: { 'CSS properties': listed(PROPERTIES, text), 'CSS parts': listed(PARTS, text) },
      doc: {
        description: own.description || summary,
        tags: own.tags.filter(({ name }) => !READ_HERE.some((names) => names.test(name))),
      },
    },
  };
}
