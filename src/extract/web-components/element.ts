import * as ast from 'typescript/ast';
import type { Type } from 'typescript/async';
import { flag, getMeta, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { groupBy } from '../../values/data.ts';
import type { Api } from '../api/api.ts';
import { initialValues, optionIn, optionNode, staticValue } from '../api/classes.ts';
import { camelize } from '../api/event.ts';
import { lineageOf } from '../api/lineage.ts';
import { isBuiltIn } from '../checker/built-ins.ts';
import { docOf, firstDoc } from '../checker/comments.ts';
import { defaultOf, objectEntries } from '../checker/constants.ts';
import { isClassNode } from '../checker/syntax.ts';
import { annotate } from '../draft/annotate.ts';
import { leaf, withDefault } from '../draft/nodes.ts';
import { describeField } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { startWalk } from '../types/walk.ts';
import { observedAttributes } from './attributes.ts';
import { documentedApi } from './documented.ts';
import { elementMembers, isOfRoots, isPublicName, type ElementMember } from './members.ts';
import { dispatchedEvents, partsIn, slotsIn, templatesOf } from './template.ts';

/** A member that only an `HTMLElement` has. */
const OF_ELEMENTS = 'attachInternals';

const BY_CONSTRUCTOR = new Map([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['Array', '$$array'],
  ['Object', 'object'],
]);

/** What `static properties` says, by name. A base's come first. */
async function declaredProperties(scope: TypeScope, classes: ast.Node[]): Promise<Map<string, ast.Node>> {
  const lists = classes.toReversed().map(async (owner) => {
    const value = staticValue(owner, /^properties$/);
    return value ? [...(await objectEntries(scope, value)).entries] : [];
  });
  return new Map((await Promise.all(lists)).flat());
}

/** The type that a reactive property's options give. With none, only what an attribute sets unconverted is text. */
async function byOptions(
  scope: TypeScope,
  options: ast.Node | undefined,
  initial?: ast.Node,
): Promise<Property> {
  const [given, converter, attribute] = await Promise.all([
    optionNode(scope, options, 'type'),
    optionNode(scope, options, 'converter'),
    optionIn(scope, options, 'attribute'),
  ]);
  const isText = !converter && attribute !== false && !initial;
  const type =
    BY_CONSTRUCTOR.get((given ?? options)?.getText() ?? '') ?? (isText && !given ? 'string' : 'any');
  return { ...leaf(type), ...(/^(?:\$\$array|object)$/.test(type) && { ofProperty: leaf('any') }) };
}

/** Of several with one name, the first, with the first description. */
const firstOfEach = (nodes: Property[]): Property[] =>
  [...groupBy(nodes, ({ name }) => name).values()].map((alike) => ({
    ...(alike[0] as Property),
    description: alike.find(({ description }) => description)?.description ?? '',
  }));

/**
 * What an element has for a story: its public properties and methods, its attributes, events and slots.
 * Nothing for another type. Where it `isRegistered`, a base that cannot be found is taken for an element.
 */
export async function elementApi(
  scope: TypeScope,
  type: Type,
  isRegistered = false,
): Promise<Api | undefined> {
  const lineage = await lineageOf(scope, type);
  const isElement =
    isBuiltIn(await type.getProperty(OF_ELEMENTS)) || (await isOfRoots(scope, lineage, OF_ELEMENTS));
  if (!isElement && !(isRegistered && lineage.gaps.length > 0)) return undefined;
  const classes = lineage.declarations.filter(isClassNode);
  const [{ members, unlisted }, declared, observed, templates, events] = await Promise.all([
    elementMembers(scope, type, lineage),
    declaredProperties(scope, classes),
    observedAttributes(scope, classes),
    templatesOf(scope, classes),
    dispatchedEvents(scope, classes),
  ]);
  const initial = initialValues(classes);
  const documented = documentedApi(lineage.declarations.map(docOf));
  const attributes = new Map([
    ...observed.names.map((name) => [name, { ...leaf('string', { attribute: name }), name }] as const),
    ...documented.attributes,
  ]);

  async function propOf(name: string, member?: ElementMember): Promise<Property[]> {
    const entry = declared.get(name);
    const tagged = documented.properties.get(name);
    const value = initial.get(name);
    const options = member?.decorator?.args[0] ?? entry;
    const isReactive = Boolean(
      entry ?? (member?.decorator?.isFrameworks || member?.decorator?.name === 'property'),
    );
    const [written, isState, isReflected] = await Promise.all(
      ['attribute', 'state', 'reflect'].map((key) => optionIn(scope, options, key)),
    );
    if (isState === true) return [];
    const places = [...(member?.declarations ?? []), ...(entry ? [entry.parent] : [])];
    const doc = {
      ...firstDoc(places),
      description: places.map(docOf).find((one) => one.description)?.description ?? '',
    };
    const typed = member && (await describeField(startWalk(scope, []), { ...member, doc, isOptional: true }));
    // In JavaScript, `this.rows = null` says less than a tag or the option `type`.
    const isVague = !typed || (/^(?:any|null|undefined)$/.test(typed.type) && !getMeta(typed, 'unresolved'));
    const known =
      tagged && tagged.type !== 'any' ? tagged : isReactive && (await byOptions(scope, options, value));
    const bare = (isVague && known ? annotate({ ...known, name }, doc) : (typed ?? tagged)) as Property;
    const listed = [...attributes.keys()].find((one) => camelize(one) === name || one === name.toLowerCase());
    const usual = isReactive ? name.toLowerCase() : listed;
    const attribute = typeof written === 'string' ? written : written === false ? undefined : usual;
    const description =
      bare.description || attributes.get(attribute ?? '')?.description || tagged?.description;
    const prop = withMeta(
      { ...bare, description: description ?? '' },
      { readonly: flag(member?.isReadonly), attribute, reflects: flag(isReflected === true) },
    );
    const given = value && (await defaultOf(scope, value));
    return [given ? withDefault(prop, given) : prop];
  }

  const onlyNamed = [...new Set([...declared.keys(), ...documented.properties.keys()])].filter(
    (name) => isPublicName(name) && !unlisted.has(name) && !members.some((member) => member.name === name),
  );
  const props = (
    await Promise.all([
      ...members.filter(({ isMethod }) => !isMethod).map((member) => propOf(member.name, member)),
      ...onlyNamed.map((name) => propOf(name)),
    ])
  ).flat();
  const isTaken = (attribute: string): boolean =>
    props.some((prop) => prop.name === attribute || getMeta(prop, 'attribute') === attribute);
  const methods = members.filter(({ isMethod }) => isMethod);
  const { sections = {} } = documented.api;
  return {
    ...documented.api,
    props: [...props, ...[...attributes.values()].filter(({ name }) => !isTaken(name))],
    events: firstOfEach([...(documented.api.events ?? []), ...events]),
    slots: firstOfEach([...(documented.api.slots ?? []), ...slotsIn(templates)]),
    sections: {
      ...sections,
      'CSS parts': firstOfEach([...(sections['CSS parts'] ?? []), ...partsIn(templates)]),
    },
    methods: await Promise.all(methods.map((method) => describeField(startWalk(scope, []), method))),
    gaps: [...lineage.gaps, ...(observed.isWhole ? [] : ['a part of observedAttributes'])],
  };
}
