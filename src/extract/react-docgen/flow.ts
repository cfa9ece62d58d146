import { utils, type NodePath } from 'react-docgen';
import { enumValues } from '../../reference/kinds.ts';
import { flag, getMeta, withMeta } from '../../reference/meta.ts';
import type { Definition, Property } from '../../reference/types.ts';
import { isIgnored } from '../docs/comment.ts';
import { annotate } from '../draft/annotate.ts';
import { LIMITS } from '../draft/limits.ts';
import { definitionOf, leaf } from '../draft/nodes.ts';
import { literalNode, unionOf } from '../draft/unions.ts';
import { projectPath, toPosix } from '../project/paths.ts';
import { child, children, docOf, entriesOf, evaluate, keyOf, sourceText, valueOf } from './values.ts';

type Bindings = ReadonlyMap<string, Property>;

const KEYWORDS = new Map([
  ['AnyTypeAnnotation', 'any'],
  ['BigIntTypeAnnotation', 'bigint'],
  ['BooleanTypeAnnotation', 'boolean'],
  ['EmptyTypeAnnotation', 'never'],
  ['ExistsTypeAnnotation', 'any'],
  ['MixedTypeAnnotation', 'unknown'],
  ['NullLiteralTypeAnnotation', 'null'],
  ['NumberTypeAnnotation', 'number'],
  ['StringTypeAnnotation', 'string'],
  ['SymbolTypeAnnotation', 'symbol'],
  ['VoidTypeAnnotation', 'void'],
]);

/** Spreads of unions multiply. */
const MOST_ALTERNATIVES = 250;

/** The meta that belongs to a type, and not to the field that has it. */
const OF_TYPE = new Set(['nullable', 'signature', 'discriminator', 'unresolved', 'truncated', 'extends']);

const REACT_NAMES = new Map([
  ['Node', 'ReactNode'],
  ['Element', 'ReactElement'],
  ['MixedElement', 'ReactElement'],
]);

/** Reads one component's Flow types. react-docgen finds them; its own reader drops names and recursion. */
export class FlowReader {
  readonly #root: string;
  readonly #linked = new Map<string, Definition>();
  readonly #open: unknown[] = [];
  #nodesLeft: number = LIMITS.nodes;

  constructor(root: string) {
    this.#root = root;
  }

  /** Every named type met so far. */
  get definitions(): Definition[] {
    return [...this.#linked.values()];
  }

  /** A type's objects with their fields in place: one, or one for each alternative. */
  objectsOf(node: Property): Property[] {
    const definition = this.#linked.get(node.symbolDef?.id ?? '');
    const body = definition
      ? (definition.rootProperty ?? {
          ...leaf('object'),
          meta: definition.meta,
          properties: definition.properties,
        })
      : node;
    if (body.type === '$$xor' || body.type === '$$union')
      return (body.properties ?? []).flatMap((option) => this.objectsOf(option));
    return [
      body.type === 'object'
        ? { ...body, name: node.name }
        : { ...leaf('object', { extends: [getMeta(node, 'signature') ?? node.type] }), properties: [] },
    ];
  }

  read(path: NodePath, bindings: Bindings = new Map()): Property {
    if ((this.#nodesLeft -= 1) < 0) return leaf('any', { truncated: 'the type is too large' });
    const read = (inner: NodePath): Property => this.read(inner, bindings);
    const keyword = KEYWORDS.get(path.type);
    if (keyword) return leaf(keyword);
    switch (path.type) {
      case 'TypeAnnotation':
        return read(child(path, 'typeAnnotation'));
      case 'StringLiteralTypeAnnotation':
      case 'NumberLiteralTypeAnnotation':
      case 'BooleanLiteralTypeAnnotation':
        return literalNode((path.node as { value?: unknown }).value);
      case 'NullableTypeAnnotation':
        return withMeta(read(child(path, 'typeAnnotation')), { nullable: 'true' });
      case 'ArrayTypeAnnotation':
        return { ...leaf('$$array'), ofProperty: read(child(path, 'elementType')) };
      case 'TupleTypeAnnotation':
        return {
          ...leaf('tuple'),
          properties: children(path, 'types').map((item, index) => field(String(index), read(item), false)),
        };
      case 'UnionTypeAnnotation':
        return this.#union(children(path, 'types').map(read));
      case 'IntersectionTypeAnnotation':
        return this.#merge(children(path, 'types').map(read));
      case 'FunctionTypeAnnotation':
        return this.#function(path, read);
      case 'ObjectTypeAnnotation':
        return this.#object(path, read);
      case 'IndexedAccessType':
      case 'OptionalIndexedAccessType':
        return this.#indexed(path, read(child(path, 'objectType')), read(child(path, 'indexType')));
      case 'GenericTypeAnnotation':
      case 'InterfaceExtends':
        return this.#named(path, bindings);
      default:
        return leaf(sourceText(path), { unresolved: 'this Flow syntax is not read' });
    }
  }

  #union(options: Property[]): Property {
    return unionOf(
      options,
      (option) =>
        this.#linked.get(option.symbolDef?.id ?? '')?.properties ??
        (option.type === 'object' ? option.properties : undefined),
    );
  }

  #merge(parts: Property[]): Property {
    let merged: Property[] = [{ ...leaf('object'), properties: [] }];
    for (const part of parts) {
      merged = merged
        .flatMap((left) => this.objectsOf(part).map((right) => mergeObjects(left, right)))
        .slice(0, MOST_ALTERNATIVES);
    }
    return this.#union(merged);
  }

  /** `Colony['frames']`, `Frames[number]`, `$PropertyType<Colony, 'frames'>` */
  #indexed(path: NodePath, owner: Property, index: Property): Property {
    if (owner.type === '$$array' && owner.ofProperty) return owner.ofProperty;
    const keys = enumValues(index).map(String);
    const found = this.objectsOf(owner).flatMap(({ properties = [], ofProperty }) =>
      (keys.length > 0 ? keys : ['']).map((key) => properties.find(({ name }) => name === key) ?? ofProperty),
    );
    if (!found.every((node) => node !== undefined))
      return leaf(sourceText(path), { unresolved: `${sourceText(path)} cannot be followed` });
    const bare = ({ meta = [], ...node }: Property): Property =>
      withMeta(
        { ...node, name: '', description: '' },
        Object.fromEntries(
          meta.filter(({ name }) => OF_TYPE.has(name)).map(({ name, value }) => [name, value]),
        ),
      );
    return this.#union(found.map(bare));
  }

  /** `Pick`, `Omit` and `$Diff`. The keys are literals, or the fields of an object. */
  #selected(owner: Property, keys: Property, picks: boolean): Property {
    const names =
      keys.type === '$$enum'
        ? enumValues(keys)
        : this.objectsOf(keys).flatMap(({ properties = [] }) => properties.map(({ name }) => name));
    const select = (object: Property): Property => ({
      ...object,
      properties: object.properties?.filter(({ name }) => names.includes(name) === picks),
    });
    return this.#union(this.objectsOf(owner).map(select));
  }

  #function(path: NodePath, read: (path: NodePath) => Property): Property {
    const rest = child(path, 'rest');
    const properties = [...children(path, 'params'), ...(rest.node ? [rest] : [])].map((parameter, index) => {
      const { name, optional } = parameter.node as { name?: { name: string }; optional?: boolean };
      const node = field(
        name?.name ?? `arg${index}`,
        read(child(parameter, 'typeAnnotation')),
        optional || parameter === rest,
      );
      return withMeta(node, { rest: flag(parameter === rest) });
    });
    return { ...leaf('$$function'), properties, ofProperty: read(child(path, 'returnType')) };
  }

  #object(path: NodePath, read: (path: NodePath) => Property): Property {
    const [indexer] = children(path, 'indexers');
    const parts = children(path, 'properties').map((property): Property => {
      if (property.isObjectTypeSpreadProperty()) return read(child(property, 'argument'));
      const doc = docOf(property, true);
      const node = field(
        keyOf(property) ?? '',
        read(child(property, 'value')),
        (property.node as { optional?: boolean }).optional,
      );
      return { ...leaf('object'), properties: isIgnored(doc) ? [] : [annotate(node, doc)] };
    });
    const object = this.#merge(parts);
    if (!indexer) return object;
    return {
      ...(object.properties?.length ? object : leaf('object')),
      ofProperty: read(child(indexer, 'value')),
    };
  }

  #named(path: NodePath, bindings: Bindings): Property {
    const id = child(path, 'id');
    const name = sourceText(id);
    const written = path.get('typeParameters') as NodePath;
    const given = written.node ? children(written, 'params') : [];
    const [first, second] = given;
    const bound = bindings.get(name);
    if (bound) return bound;
    if (first && /^(?:\$ReadOnly)?Array$/.test(name))
      return { ...leaf('$$array'), ofProperty: this.read(first, bindings) };
    if (first && /^\$?(?:ReadOnly|Readonly|Exact)$/.test(name)) return this.read(first, bindings);
    if (first && /^(?:\$Shape|Partial)$/.test(name))
      return this.#union(this.objectsOf(this.read(first, bindings)).map((object) => withOptional(object)));
    if (first && second && /^\$(?:Property|Element)Type$/.test(name))
      return this.#indexed(path, this.read(first, bindings), this.read(second, bindings));
    if (first && second && /^(?:Pick|Omit|\$Diff)$/.test(name))
      return this.#selected(this.read(first, bindings), this.read(second, bindings), name === 'Pick');
    if (first && second && isReactConfig(id)) {
      const defaulted = enumValues(this.#keysOrValues(path, second, true, bindings));
      return this.#union(
        this.objectsOf(this.read(first, bindings)).map((object) => withOptional(object, defaulted)),
      );
    }
    if (first && name === '$NonMaybeType')
      return withMeta(this.read(first, bindings), { nullable: undefined });
    if (first && (name === '$Keys' || name === '$Values'))
      return this.#keysOrValues(path, first, name === '$Keys', bindings);

    const declaration = id.isIdentifier() ? utils.resolveToValue(id) : id;
    if (declaration.isTypeAlias() || declaration.isInterfaceDeclaration()) {
      return this.#declared(
        declaration,
        given.map((argument) => this.read(argument, bindings)),
        sourceText(path),
      );
    }
    const module = utils.resolveToModule(id.isQualifiedTypeIdentifier() ? child(id, 'qualification') : id);
    const isReacts = /^React[.$]/.test(name) || module === 'react';
    const imported =
      isReacts && declaration.isImportSpecifier() ? keyOf(child(declaration, 'imported')) : undefined;
    const bare = imported ?? (isReacts ? name.replace(/^React\$|^\w+\./, '') : name);
    const type = (isReacts && REACT_NAMES.get(bare)) || bare;
    const isLost = !isReacts && (declaration.parentPath?.isImportDeclaration() || name.startsWith('$'));
    return leaf(type, {
      signature: first && sourceText(path),
      unresolved: isLost ? `${name} cannot be followed` : undefined,
    });
  }

  #keysOrValues(path: NodePath, subject: NodePath, wantsKeys: boolean, bindings: Bindings): Property {
    if (!subject.isTypeofTypeAnnotation()) {
      const fields = this.objectsOf(this.read(subject, bindings)).flatMap(
        ({ properties = [] }) => properties,
      );
      return this.#union(
        fields.map((entry) =>
          wantsKeys ? literalNode(entry.name) : withMeta(entry, { required: undefined }),
        ),
      );
    }
    const argument = child(subject, 'argument');
    const { entries, lost } = entriesOf(
      argument.isGenericTypeAnnotation() ? child(argument, 'id') : argument,
    );
    const values = [...entries].map(([key, property]) =>
      wantsKeys ? key : evaluate(valueOf(property))?.value,
    );
    if (lost.length === 0 && !values.includes(undefined)) return this.#union(values.map(literalNode));
    return leaf('$$enum', { unresolved: `${sourceText(path)} cannot be read without running it` });
  }

  #declared(declaration: NodePath, typeArguments: Property[], printed: string): Property {
    const name = sourceText(child(declaration, 'id'));
    const file = projectPath(this.#root, toPosix(declaration.hub.file.opts.filename ?? ''));
    const id = `${file}#${typeArguments.length > 0 ? printed : name}`;
    const link = {
      ...leaf(name, { signature: typeArguments.length > 0 ? printed : undefined }),
      symbolDef: { id },
    };
    if (this.#linked.has(id)) return link;
    if (this.#open.includes(declaration.node) || this.#open.length > LIMITS.inlineDepth)
      return leaf(name, { truncated: `${name} contains itself` });

    const parameters = declaration.get('typeParameters') as NodePath;
    const names = parameters.node
      ? children(parameters, 'params').map(({ node }) => (node as { name: string }).name)
      : [];
    const bindings = new Map(
      names.map((parameter, index) => [parameter, typeArguments[index] ?? leaf(parameter)]),
    );
    const right = child(declaration, declaration.isTypeAlias() ? 'right' : 'body');
    const isObject = /^(?:\$(?:ReadOnly|Exact)<\s*)*\{/.test(sourceText(right));
    const { description } = docOf(
      declaration.parentPath?.isExportNamedDeclaration() ? declaration.parentPath : declaration,
    );
    const head = {
      title: typeArguments.length > 0 ? printed : name,
      id,
      ...(description && { description }),
    };
    // Entered before it is read, so that a field of the same type finds it.
    if (isObject) this.#linked.set(id, { ...head, properties: [] });
    this.#open.push(declaration.node);
    const bases = declaration.isInterfaceDeclaration() ? children(declaration, 'extends') : [];
    const body =
      bases.length > 0
        ? this.#merge([...bases, right].map((part) => this.read(part, bindings)))
        : this.read(right, bindings);
    this.#open.pop();
    if (!isObject && body.type !== 'object') return body;
    this.#linked.set(id, definitionOf(head, body));
    return link;
  }
}

function field(name: string, node: Property, isOptional: boolean | undefined): Property {
  return withMeta({ ...node, name }, { required: flag(!isOptional) });
}

/** Without `names`, all its fields. */
function withOptional(object: Property, names?: unknown[]): Property {
  const properties = object.properties?.map((entry) =>
    (names?.includes(entry.name) ?? true) ? withMeta(entry, { required: undefined }) : entry,
  );
  return { ...object, properties };
}

/** `Config<Props, Defaults>`: the props, of which those with a default may be left out. */
function isReactConfig(id: NodePath): boolean {
  const imported = id.isIdentifier() ? id.scope.getBinding(id.node.name)?.path : undefined;
  const name = imported?.isImportSpecifier() ? keyOf(child(imported, 'imported')) : sourceText(id);
  const module = utils.resolveToModule(id.isQualifiedTypeIdentifier() ? child(id, 'qualification') : id);
  return /^React[.$]Config$/.test(name ?? '') || (module === 'react' && /(?:^|\.)Config$/.test(name ?? ''));
}

function mergeObjects(left: Property, right: Property): Property {
  const fields = new Map(
    [...(left.properties ?? []), ...(right.properties ?? [])].map((entry) => [entry.name, entry]),
  );
  const leftOut = [left, right].flatMap(
    (object) => (getMeta(object, 'extends') as string[] | undefined) ?? [],
  );
  return {
    ...leaf('object', { extends: leftOut.length > 0 ? leftOut : undefined }),
    properties: [...fields.values()],
  };
}
