import { utils, type Documentation, type NodePath } from 'react-docgen';
import { withLinked } from '../../reference/links.ts';
import { flag, withMeta } from '../../reference/meta.ts';
import type { Definition, Property } from '../../reference/types.ts';
import { isEmptyDoc, isIgnored, NO_DOC, parseDoc, type Doc } from '../docs/comment.ts';
import { annotate } from '../draft/annotate.ts';
import { splitAlternatives, untypedProp } from '../draft/definitions.ts';
import { isLifecycleMethod, LEGACY_CONTEXT, UNTYPED, type Draft } from '../draft/engine.ts';
import { leaf, withDefault } from '../draft/nodes.ts';
import { classifyNodes } from '../draft/unions.ts';
import { defaultsOf, destructuredProps, findStatic } from './defaults.ts';
import { readDescriptor } from './descriptors.ts';
import { annotatedProps, ownName, type ComponentExport } from './exports.ts';
import { FlowReader } from './flow.ts';
import { readPropTypes, withoutWrappers } from './prop-types.ts';
import { docOf, entriesOf, evaluate } from './values.ts';

const STANDARD_KEYS = new Set([
  'description',
  'displayName',
  'methods',
  'props',
  'composes',
  'context',
  'childContext',
]);
const STANDARD_PROP_KEYS = new Set(['type', 'flowType', 'tsType', 'required', 'defaultValue', 'description']);

export function draftOf(
  found: ComponentExport,
  documentation: Documentation,
  file: string,
  root: string,
): Draft {
  const flow = new FlowReader(root);
  const objects = declaredObjects(found, documentation, flow);
  const isUntyped = objects.length === 0;
  const defaults = defaultsOf(found);
  const declared = new Set(objects.flatMap(({ properties = [] }) => properties.map(({ name }) => name)));
  const validators = findStatic(found, 'propTypes');
  const ignored = validators ? entriesOf(withoutWrappers(validators)).entries : new Map();
  const undeclared = [
    ...new Set([...(isUntyped ? destructuredProps(found).keys() : []), ...defaults.keys()]),
  ].filter((name) => !declared.has(name) && !ignored.has(name));

  const finished = (isUntyped ? [leaf('object')] : objects).map((object) => ({
    ...object,
    properties: [
      ...(object.properties ?? []),
      ...undeclared.map((name) => untypedProp(name, defaults.get(name))),
    ].map((prop) => {
      const given = defaults.get(prop.name);
      return withMeta(
        given ? withDefault(prop, given) : prop,
        additions(documentation.props?.[prop.name], STANDARD_PROP_KEYS),
      );
    }),
  }));
  const props = splitAlternatives(finished, classifyNodes(finished.map(({ properties }) => properties)));
  const takesProps = !found.definition.isFunction() || found.definition.node.params.length > 0;
  const here = found.trail.find((path) => path.hub.file.opts.filename === file);
  const displayName = findStatic(found, 'displayName');
  const shownName = displayName && evaluate(displayName)?.value;
  return {
    path: found.path,
    local: found.local,
    declaredName: found.trail.map(ownName).find(Boolean),
    type: 'component',
    engine: 'react-docgen',
    doc: found.trail.map(statementDoc).find((doc) => !isEmptyDoc(doc)) ?? NO_DOC,
    definitions: withLinked(
      [
        withMeta(props, { unresolved: isUntyped && takesProps ? UNTYPED : undefined }),
        ...methodsOf(documentation),
        ...legacyContextOf(found),
      ],
      flow.definitions,
    ),
    line: here?.node.loc?.start.line,
    displayName: typeof shownName === 'string' ? shownName : undefined,
    meta: withMeta({}, additions(documentation, STANDARD_KEYS)).meta,
    isUntyped,
  };
}

/** The props as Flow, TypeScript or PropTypes declare them: one object, or one for each alternative. */
function declaredObjects(
  found: ComponentExport,
  { props = {}, composes }: Documentation,
  flow: FlowReader,
): Property[] {
  const typed = Object.entries(props).filter(([, { tsType }]) => tsType);
  if (typed.length > 0) {
    const properties = typed.flatMap(([name, { tsType, required, description = '' }]) => {
      const doc = parseDoc(description);
      return isIgnored(doc)
        ? []
        : [annotate(withMeta({ ...readDescriptor(tsType), name }, { required: flag(required) }), doc)];
    });
    return [{ ...leaf('object', { extends: composes }), properties }];
  }
  const annotation =
    found.trail
      .toReversed()
      .flatMap((path) => utils.getTypeFromReactComponent(path))
      .find((path) => path.isFlow()) ?? found.trail.map(annotatedProps).find(Boolean);
  const validators = findStatic(found, 'propTypes');
  const validated = validators && readPropTypes(validators);
  if (!annotation) return validated ? [validated] : [];
  const objects = flow.objectsOf(flow.read(annotation));
  const known = new Set(objects.flatMap(({ properties = [] }) => properties.map(({ name }) => name)));
  const more = (validated?.properties ?? []).filter(({ name }) => !known.has(name));
  return objects.map((object) => ({ ...object, properties: [...(object.properties ?? []), ...more] }));
}

function legacyContextOf(found: ComponentExport): Definition[] {
  return Object.entries(LEGACY_CONTEXT).flatMap(([name, title]) => {
    const validators = findStatic(found, name);
    const properties = validators && readPropTypes(validators).properties;
    return properties?.length ? [{ title, properties }] : [];
  });
}

function statementDoc(path: NodePath): Doc {
  const host = path.find(
    (candidate) => candidate.isStatement() || candidate.isObjectProperty() || candidate.isClassProperty(),
  );
  if (!host) return NO_DOC;
  return docOf(host.parentPath?.isExportDeclaration() ? host.parentPath : host);
}

function methodsOf({ methods = [] }: Documentation): Definition[] {
  const properties = methods.flatMap(({ name, docblock, modifiers, params, returns }) => {
    const doc = parseDoc(docblock ?? '');
    const isHidden =
      isIgnored(doc) || doc.tags.some((tag) => tag.name === 'private') || isLifecycleMethod(name);
    if (isHidden || modifiers.some((modifier) => ['static', 'get', 'set'].includes(modifier))) return [];
    const parameters = params.map((parameter) => {
      const isRest = parameter.name.startsWith('...');
      return withMeta(
        { ...readDescriptor(parameter.type), name: parameter.name.replace(/^\.\.\./, '') },
        { required: flag(!parameter.optional && !isRest), rest: flag(isRest) },
      );
    });
    return [
      annotate(
        {
          ...leaf('$$function', { required: 'true' }),
          name,
          properties: parameters,
          ofProperty: readDescriptor(returns?.type),
        },
        doc,
      ),
    ];
  });
  return properties.length > 0 ? [{ title: 'Methods', properties }] : [];
}

/** What custom handlers added, as plain JSON. */
function additions(record: object | undefined, standard: Set<string>): Record<string, unknown> {
  return JSON.parse(
    JSON.stringify(Object.fromEntries(Object.entries(record ?? {}).filter(([key]) => !standard.has(key)))),
  );
}
