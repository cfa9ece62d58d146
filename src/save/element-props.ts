import type { JSXAttribute, JSXElement, Node, ObjectExpression } from '@babel/types';
import {
  attributesOf,
  literalOf,
  nameOfAttribute,
  passedChildren,
  textChildren,
  textOf,
  unbraced,
} from '../syntax/jsx.ts';
import { descendants, endOf, keyOf, SaveError, Source, startOf } from '../syntax/source.ts';
import { Printer } from '../values/code.ts';
import { groupBy, ownValue } from '../values/data.ts';
import { withCallsKept } from './calls.ts';
import { writeEdits, type Writing } from './write-edits.ts';

/** What JSX keeps as it is between tags, and between an attribute's quotes. */
const PLAIN_TEXT = /^[^\s{}<>&](?:(?:[^\s{}<>&]| )*[^\s{}<>&])?$/u;
const PLAIN_ATTRIBUTE = /^(?:[^\s"'&\\]| )*$/u;
const NBSP = /\u00a0/g;
const ATTRIBUTE_NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$-]*(?::[\p{ID_Continue}$-]+)?$/u;

const elementAt = (source: Source, start: number): JSXElement =>
  descendants(source.program).find(
    (node) => node.type === 'JSXElement' && startOf(node) === start,
  ) as JSXElement;

/** The source with the props and texts of the element that begins at `start` edited. */
export function writeElement(given: Source, start: number, writing: Writing): Source {
  const byProp = groupBy(writing.edits, ({ path: [name = ''] }) => name);
  const texts = textChildren(elementAt(given, start));
  // The last text first, so that the others keep their places.
  const withTexts = [...texts].reduceRight((source, [name, { child }]) => {
    const edit = byProp.get(name)?.at(-1);
    return edit ? withText(source, child, ownValue(edit, 'value'), writing.printer) : source;
  }, given);
  return [...byProp]
    .filter(([name]) => !texts.has(name))
    .reduce(
      (source, [name, edits]) => withProp(source, elementAt(source, start), name, { ...writing, edits }),
      withTexts,
    );
}

const childCode = (value: unknown, printer: Printer): string =>
  typeof value === 'string' && PLAIN_TEXT.test(value.replace(NBSP, '_'))
    ? value.replace(NBSP, '&nbsp;')
    : `{${printer.value(value)}}`;

function withText(source: Source, child: Node, value: unknown, printer: Printer): Source {
  if (child.type !== 'JSXText') {
    const old = String(literalOf(unbraced(child)));
    const text = typeof value === 'string' ? old.replace(textOf(child), () => value) : value;
    return source.replaced(
      startOf(child),
      endOf(child),
      text === undefined ? '' : `{${printer.value(text)}}`,
    );
  }
  const [, before = '', , after = ''] = /^([ \t\r\n]*)([^]*?)([ \t\r\n]*)$/.exec(source.of(child)) ?? [];
  return source.replaced(
    startOf(child) + before.length,
    endOf(child) - after.length,
    value === undefined ? '' : childCode(value, printer),
  );
}

/** An attribute is edited as a field of an object would be: with the spreads around it, in a source of its own. */
function withProp(source: Source, element: JSXElement, name: string, writing: Writing): Source {
  const { printer } = writing;
  const [child] = name === 'children' ? passedChildren(element) : [];
  const attribute = child
    ? undefined
    : attributesOf(element).findLast((one) => nameOfAttribute(one) === name);
  const member = (value: Node | null | undefined): string =>
    `${printer.key(name)}: ${!value ? 'true' : value.type === 'StringLiteral' ? printer.text(value.value) : source.of(unbraced(value))}`;
  const members = element.openingElement.attributes.flatMap((one) =>
    one.type === 'JSXSpreadAttribute'
      ? `...${source.of(one.argument)}`
      : one === attribute
        ? member(one.value)
        : [],
  );
  const objectIn = ({ program }: Source): ObjectExpression =>
    descendants(program).find((node) => node.type === 'ObjectExpression') as ObjectExpression;
  const before = new Source(
    `({ ${[...members, ...(child ? [member(child)] : [])].join(', ')} });`,
    source.file,
  );
  const after = withCallsKept(before, objectIn(before), (own) =>
    writeEdits(own, (now) => ({ object: objectIn(now) }), writing),
  );
  const [was, now] = [before, after].map((own) =>
    objectIn(own).properties.findLastIndex((one) => keyOf(one) === name),
  );
  const written = objectIn(after).properties[now as number];
  const value = written?.type === 'ObjectProperty' ? written.value : undefined;

  if (child) return source.replaced(startOf(child), endOf(child), value ? `{${after.of(value)}}` : '');
  if (name === 'children' && !attribute && value?.type === 'StringLiteral')
    return withOnlyChild(source, element, childCode(value.value, printer));
  const code = value && attributeCode(source, name, value, after.of(value));
  if (attribute && code && was === now) return source.replaced(startOf(attribute), endOf(attribute), code);
  const added = code ? withAttribute(source, element, code) : source;
  return attribute ? withoutAttribute(added, attribute) : added;
}

function attributeCode(source: Source, name: string, value: Node, code: string): string {
  if (!ATTRIBUTE_NAME.test(name)) throw new SaveError(`${name} cannot be written as an attribute.`);
  if (value.type === 'BooleanLiteral' && value.value) return name;
  if (value.type !== 'StringLiteral' || !PLAIN_ATTRIBUTE.test(value.value.replace(NBSP, '_')))
    return `${name}={${code}}`;
  const example = descendants(source.program).find(
    (node) => node.type === 'JSXAttribute' && node.value?.type === 'StringLiteral',
  );
  const quote = example ? source.of(example).at(-1) : '"';
  return `${name}=${quote}${value.value.replace(NBSP, '&nbsp;')}${quote}`;
}

/** After the others, and on a line of its own if the last one is. */
function withAttribute(source: Source, { openingElement: tag }: JSXElement, code: string): Source {
  const last = tag.attributes.at(-1);
  const ownLine = last && /\r?\n[ \t]*$/.exec(source.text.slice(startOf(tag), startOf(last)))?.[0];
  const end = endOf(last ?? tag.typeArguments ?? tag.typeParameters ?? tag.name);
  const remark = ownLine
    ? (/^[ \t]*\/\/[^\r\n]*/.exec(source.text.slice(end, endOf(tag)))?.[0].length ?? 0)
    : 0;
  return source.replaced(end + remark, end + remark, (ownLine ?? ' ') + code);
}

function withoutAttribute(source: Source, attribute: JSXAttribute): Source {
  const before = source.text.slice(0, startOf(attribute));
  const isAfterRemark = /\/\/[^\n]*$/.test(before.trimEnd().slice(before.trimEnd().lastIndexOf('\n') + 1));
  // The line break that ends a comment has to stay, unless another follows.
  const keepsBreak = isAfterRemark && !/^[ \t]*\r?\n/.test(source.text.slice(endOf(attribute)));
  return source.replaced(keepsBreak ? before.length : before.trimEnd().length, endOf(attribute), '');
}

function withOnlyChild(source: Source, element: JSXElement, code: string): Source {
  const { openingElement: tag, closingElement } = element;
  if (closingElement) return source.replaced(endOf(tag), endOf(tag), code);
  const slash = startOf(tag) + source.of(tag).search(/(?:(?<=\S) +)?\/\s*>$/);
  return source.replaced(slash, endOf(tag), `>${code}</${source.of(tag.name)}>`);
}
