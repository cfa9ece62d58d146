import { utils, type NodePath } from 'react-docgen';
import { flag, hasMeta, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { isIgnored } from '../docs/comment.ts';
import { annotate } from '../draft/annotate.ts';
import { withDocumentedSignature } from '../draft/documented-signature.ts';
import { LIMITS } from '../draft/limits.ts';
import { leaf } from '../draft/nodes.ts';
import { literalNode, unionOf } from '../draft/unions.ts';
import {
  child,
  children,
  docOf,
  entriesOf,
  follow,
  itemsOf,
  keyOf,
  patternSource,
  sourceText,
  valueOf,
} from './values.ts';

const SIMPLE = new Map<string, () => Property>([
  ['any', () => leaf('any')],
  ['array', () => ({ ...leaf('$$array'), ofProperty: leaf('any') })],
  ['bigint', () => leaf('bigint')],
  ['bool', () => leaf('boolean')],
  ['element', () => leaf('ReactElement')],
  ['elementType', () => leaf('ElementType')],
  [
    'func',
    () => ({ ...leaf('$$function', { signature: 'Function' }), properties: [], ofProperty: leaf('any') }),
  ],
  ['node', () => leaf('ReactNode')],
  ['number', () => leaf('number')],
  ['object', () => leaf('object')],
  ['string', () => leaf('string')],
  ['symbol', () => leaf('symbol')],
]);

interface Walk {
  /** The expressions being read, which a recursive shape meets again. */
  open: unknown[];
  budget: { nodes: number };
}

/** An object of validators, as an `object` node. */
export function readPropTypes(
  path: NodePath,
  walk: Walk = { open: [], budget: { nodes: LIMITS.nodes } },
): Property {
  const { entries, lost } = entriesOf(withoutWrappers(path));
  const properties = [...entries].flatMap(([name, property]) => {
    const doc = docOf(property, true);
    return isIgnored(doc)
      ? []
      : [annotate({ ...withDocumentedSignature(readValidator(valueOf(property), walk), doc), name }, doc)];
  });
  return { ...leaf('object', { extends: lost.length > 0 ? lost : undefined }), properties };
}

/** The validators in `exact({ … })`, or in `isDevelopment ? { … } : {}`. */
export function withoutWrappers(written: NodePath, hops = 0): NodePath {
  const path = follow(written);
  const hasSome = (candidate: NodePath): boolean =>
    entriesOf(withoutWrappers(candidate, hops + 1)).entries.size > 0;
  if (hops > 4 || entriesOf(written).entries.size > 0) return written;
  const branches = path.isConditionalExpression()
    ? [child(path, 'consequent'), child(path, 'alternate')].filter(hasSome)
    : [];
  const [inner, ...others] = path.isCallExpression() ? children(path, 'arguments') : branches;
  return inner && others.length === 0 && hasSome(inner) ? withoutWrappers(inner, hops + 1) : written;
}

/** Helpers that add a check or a warning. Any other, such as `listOf`, checks something else than its argument does. */
const KEEPS_TYPE = /deprecat|chain|required|warn|unsupported|^(?:nullable|optional|all|and)$/i;

function readValidator(written: NodePath, outer: Walk): Property {
  const path = follow(written);
  if (outer.open.includes(path.node)) return leaf('object', { truncated: 'the shape contains itself' });
  if (outer.open.length > LIMITS.inlineDepth || (outer.budget.nodes -= 1) < 0)
    return leaf('any', { truncated: 'the type is too large' });
  const walk = { ...outer, open: [...outer.open, path.node] };
  if (path.isMemberExpression() && keyOf(path) === 'isRequired') {
    return withMeta(readValidator(child(path, 'object'), walk), { required: flag(true) });
  }
  const [argument] = path.isCallExpression() ? children(path, 'arguments') : [];
  const name = validatorName(argument ? follow(child(path, 'callee')) : path);
  const known = argument ? readCall(name, argument, walk) : SIMPLE.get(name ?? '')?.();
  if (known) return known;
  const keepsType = argument && KEEPS_TYPE.test(sourceText(child(path, 'callee')).replace(/^.*\./s, ''));
  const wrapped = keepsType && readValidator(argument, walk);
  if (wrapped && !hasMeta(wrapped, 'unresolved')) return wrapped;
  const isInline = written.isFunction() || sourceText(written).includes('\n');
  return leaf('any', {
    signature: isInline ? undefined : sourceText(written),
    unresolved: 'a custom validator decides',
  });
}

/** `bool`, for `PropTypes.bool` and for a `bool` imported or destructured from it. */
function validatorName(path: NodePath): string | undefined {
  if (path.isImportSpecifier())
    return /prop-types/.test(utils.resolveToModule(path) ?? '') ? keyOf(child(path, 'imported')) : undefined;
  const isBound = path.isObjectProperty() && path.parentPath.isObjectPattern();
  if (!isBound && !path.isMemberExpression()) return undefined;
  const owner = isBound ? patternSource(path) : child(path, 'object');
  const isLibrary =
    owner &&
    (/PropTypes$|prop-types/.test(sourceText(owner)) ||
      /prop-types/.test(utils.resolveToModule(owner) ?? ''));
  return isLibrary ? keyOf(path) : undefined;
}

function readCall(name: string | undefined, argument: NodePath, walk: Walk): Property | undefined {
  const inner = (path: NodePath): Property => withMeta(readValidator(path, walk), { required: undefined });
  const unknown = (type: string): Property =>
    leaf(type, { unresolved: `${sourceText(argument)} cannot be read without running it` });
  switch (name) {
    case 'shape':
    case 'exact':
      return readPropTypes(argument, walk);
    case 'arrayOf':
      return { ...leaf('$$array'), ofProperty: inner(argument) };
    case 'objectOf':
      return { ...leaf('object'), ofProperty: inner(argument) };
    case 'instanceOf':
      return leaf(/^[\w$.]+$/.test(sourceText(argument)) ? sourceText(argument) : 'object');
    case 'oneOf': {
      const values = itemsOf(argument);
      return values ? unionOf(values.map(literalNode)) : unknown('$$enum');
    }
    case 'oneOfType': {
      const list = follow(argument);
      return list.isArrayExpression() ? unionOf(children(list, 'elements').map(inner)) : unknown('$$union');
    }
    default:
      return undefined;
  }
}
