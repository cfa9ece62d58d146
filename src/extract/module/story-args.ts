import * as ast from 'typescript/ast';
import { SymbolFlags, type Type } from 'typescript/async';
import type { Framework } from '../../frameworks/framework.ts';
import { FRAMEWORKS } from '../../frameworks/index.ts';
import { STORY_ARGS } from '../../reference/story-types.ts';
import type { Property } from '../../reference/types.ts';
import { importStatements } from '../../syntax/imports.ts';
import { Source } from '../../syntax/source.ts';
import { typedStoriesOf } from '../../syntax/story-types.ts';
import { definitionsOf, joined, type Api } from '../api/api.ts';
import type { ReaderScope } from '../api/reader.ts';
import { callSignaturesOf, declarationsOf, partsOf, symbolOfType, typeOfSymbol } from '../checker/scope.ts';
import { findDescendants, nameOf } from '../checker/syntax.ts';
import { NO_DOC } from '../docs/comment.ts';
import { addressesToOpen, type Draft, type Extras } from '../draft/engine.ts';
import { withNamed } from '../types/fields.ts';
import { inheritedTables } from '../types/inherited.ts';
import { alternativesOf } from '../types/prop-alternatives.ts';
import { describeProps, packagesOf, type PropsAlternative } from '../types/props.ts';
import { parametersOf } from '../types/shapes/function.ts';
import { firstFound, type ModuleScope } from './frameworks.ts';

/** The framework whose types a story file speaks of: the one that it imports Storybook's from, else one that is installed. */
function frameworkOf(scope: ModuleScope, file: ast.SourceFile, source: Source): Framework['name'] {
  const specifiers = importStatements(source)
    .map(({ source: { value } }) => value)
    .filter((one) => one.includes('storybook'));
  const imported = FRAMEWORKS.find(({ storybook }) =>
    specifiers.some((one) => !one.startsWith('.') && storybook.test(one)),
  );
  const installed = file.fileName.endsWith('x')
    ? undefined
    : FRAMEWORKS.find((one) => one.installed && scope.singleFiles.isInstalled(one, file.fileName));
  return (imported ?? installed)?.name ?? 'react';
}

/** One set of props after another. Where both have a prop, the later one's counts. */
function combined(earlier: PropsAlternative[], later: PropsAlternative[]): PropsAlternative[] {
  if (earlier.length === 0 || later.length === 0) return [...earlier, ...later];
  // Two unions are most often the same one.
  if (earlier.length > 1 && later.length > 1) return later;
  return earlier.flatMap((first) =>
    later.map(({ name, fields }) => ({
      name: name || first.name,
      fields: {
        ...fields,
        members: [
          ...new Map(
            [...first.fields.members, ...fields.members].map((member) => [member.name, member]),
          ).values(),
        ],
        layout: withNamed(fields.layout, first.fields.layout.inherited),
      },
    })),
  );
}

interface Part {
  alternatives?: PropsAlternative[];
  /** Where it is an instance of a component's class. */
  instance?: { api: Api; declaration?: ast.Node };
}

async function partsOfType(
  scope: ModuleScope,
  own: ReaderScope,
  written: ast.Node,
  field?: string,
): Promise<Part[]> {
  const whole = await scope.checker.getTypeFromTypeNode(written as ast.TypeNode);
  const member = field === undefined ? undefined : await whole.getProperty(field);
  if (field !== undefined && !member) return [];
  const type = await propsOfComponent(own, member ? await typeOfSymbol(own, member) : whole);
  const parts = type.isIntersectionType() ? await partsOf(own, type) : [type];
  const instances = await Promise.all(
    parts.map(async (part): Promise<Part[]> => {
      const symbol = await symbolOfType(own, part);
      if (!symbol || !(symbol.flags & SymbolFlags.Class)) return [];
      const [declaration] = await declarationsOf(own, symbol);
      return firstFound(scope, written.getSourceFile().fileName, async (reader, within) => {
        const api = await reader.apiOfInstance?.(within, part);
        return api ? [{ instance: { api, declaration } }] : [];
      });
    }),
  );
  const plain = async (props: Type): Promise<Part[]> => [
    { alternatives: await alternativesOf(own, { props, written }, [], [written]) },
  ];
  if (instances.flat().length === 0) return plain(type);
  return (
    await Promise.all(parts.map(async (part, at) => (instances[at]?.length ? instances[at] : plain(part))))
  ).flat();
}

/** `Meta<typeof Button>` means the props of that component. */
async function propsOfComponent(scope: ReaderScope, type: Type): Promise<Type> {
  const [[call], [construct]] = await Promise.all([
    callSignaturesOf(scope, type),
    type.getConstructSignatures(),
  ]);
  const instance = await construct?.getReturnType();
  const member =
    instance && ((await instance.getProperty('$props')) ?? (await instance.getProperty('props')));
  if (instance) return member ? typeOfSymbol(scope, member) : instance;
  const parameters = call ? await parametersOf(scope, call) : [];
  return (
    (parameters.find(({ name }) => name === 'props') ?? parameters[0])?.type ??
    (call ? scope.checker.getAnyType() : type)
  );
}

/** A draft for each set of types that a file's stories give their args. It is held by the first of those stories. */
export async function argsDrafts(
  scope: ModuleScope,
  file: ast.SourceFile,
  source: Source,
  extras: Extras,
): Promise<Draft[]> {
  const own = scope.of[frameworkOf(scope, file, source)];
  const drafts = typedStoriesOf(source).map(async ({ stories: [story], types }): Promise<Draft[]> => {
    const nodes = types.map(
      ({ start, end }) =>
        findDescendants(
          file,
          (node): node is ast.Node => node.end === end && ast.isTypeNode(node) && node.getStart() === start,
          source.text.slice(start, end),
        )[0],
    );
    const parts = (
      await Promise.all(
        nodes.map((node, at) => (node ? partsOfType(scope, own, node, types[at]?.field) : [])),
      )
    ).flat();
    const alternatives = parts.map((part) => part.alternatives ?? []).reduce(combined, []);
    const owner = file.fileName;
    const hints = nodes.filter((node) => node !== undefined);
    const instances = parts.flatMap(({ instance }) => instance ?? []);
    const definition = await describeProps(own, alternatives, { owner, hints, defaults: new Map() });
    const isOwn = ({ name }: Property): boolean => !definition.properties.some((prop) => prop.name === name);
    const { props = [], events, doc } = joined(instances.map(({ api }) => api));
    if (
      !definition.rootProperty &&
      !definition.meta?.some(({ name }) => name !== 'open') &&
      [...definition.properties, ...props, ...(events ?? [])].length === 0
    )
      return [];
    // Stories of a class alone are of that component, which may have no other Reference.
    const declaration = parts.length === 1 ? instances[0]?.declaration : undefined;
    const path = [(declaration && nameOf(declaration)) ?? `${story} args`];
    const api = {
      typed: {
        definition: { ...definition, properties: [...props.filter(isOwn), ...definition.properties] },
        alternatives,
      },
      events,
    };
    const open = addressesToOpen(extras, path);
    return [
      {
        path,
        local: story,
        file: declaration?.getSourceFile().fileName,
        type: 'component',
        engine: 'typescript',
        meta: [{ name: STORY_ARGS, value: 'true' }],
        doc: (declaration && doc) ?? NO_DOC,
        definitions: await definitionsOf(own, api, { open }),
        packages: packagesOf(own, alternatives, owner),
        tables: extras.tables ? await inheritedTables(own, alternatives) : undefined,
      },
    ];
  });
  return (await Promise.all(drafts)).flat();
}
