import * as ast from 'typescript/ast';
import type { Property } from '../../reference/types.ts';
import { decoratorsOf, fixedValue, membersByName, optionNode } from '../api/classes.ts';
import { customEventListener } from '../api/event.ts';
import { followConstant } from '../checker/constants.ts';
import { findDescendants, isClassNode } from '../checker/syntax.ts';
import { leaf } from '../draft/nodes.ts';
import type { TypeScope } from '../types/dialect.ts';
import { slotNamed } from './documented.ts';

const MARKUP = /<slot|\spart=/;
const PART = /<!--[^]*?-->|\spart=\\?["']([^"']*)/g;
const SLOT = /(?:<!--((?:(?!-->)[^])*)-->\s*)?<slot(?=[\s/>])((?:"[^"]*"|'[^']*'|=>|[^>])*)>|<!--[^]*?-->/g;
/** The platform's method, or one of the element's that takes the event's name. */
const DISPATCH = /^this\.[$_#]?(?:dispatch\w*Event|(?:emit|fire)(?:\w*Event)?)$/;
const NAME = /(?:^|\s)name\s*=\s*(?:\\?"([^"\\]*)|\\?'([^'\\]*)|([^\s/]+))/;

const isText = (node: ast.Node): node is ast.Node =>
  ast.isStringLiteral(node) || ast.isNoSubstitutionTemplateLiteral(node) || ast.isTemplateExpression(node);

const isInside = (node: ast.Node, outer: ast.Node): boolean =>
  node.getSourceFile() === outer.getSourceFile() && node.pos >= outer.pos && node.end <= outer.end;

/** The code that holds a class's markup: the class, its whole file if it is alone there, and what its decorator is given. */
async function placesOf(scope: TypeScope, owner: ast.Node): Promise<ast.Node[]> {
  const file = owner.getSourceFile();
  const isAlone = MARKUP.test(file.text) && findDescendants(file, isClassNode, 'class').length === 1;
  const given = (await decoratorsOf(scope, owner)).map(async ({ args: [options] }) => {
    const template = await optionNode(scope, options, 'template');
    return template ? followConstant(scope, template) : [];
  });
  return [isAlone ? file : owner, ...(await Promise.all(given)).flat()];
}

/** A comment may be written as fields, of which two describe. Markup that is commented out is none. */
function descriptionIn(comment = ''): string {
  if (comment.trim().startsWith('<')) return '';
  const fields = comment.split(/^\s*(?=[\w-]+:(?:\s|$))/m).map((one) => one.replace(/\s+/g, ' ').trim());
  const valueOf = (key: string): string | undefined =>
    fields.find((one) => one.startsWith(`${key}:`))?.replace(/^\w+:\s*(?:[|>]-?\s*)?/, '');
  return valueOf('description') ?? valueOf('summary') ?? fields.join(' ');
}

/** The code of those templates of an element's classes that have a slot or a part. */
export async function templatesOf(scope: TypeScope, classes: ast.Node[]): Promise<string[]> {
  const renders = membersByName(classes).get('render') ?? [];
  const last = renders.findIndex((one) => !/\bsuper\.render\b/.test(one.getText()));
  const overridden = last < 0 ? [] : renders.slice(last + 1);
  const places = (await Promise.all(classes.map((owner) => placesOf(scope, owner)))).flat();
  return places
    .flatMap((place) => findDescendants(place, isText, new RegExp(MARKUP, 'g')))
    .filter((text) => !overridden.some((render) => isInside(text, render)))
    .map((text) => text.getText());
}

export const partsIn = (templates: string[]): Property[] =>
  templates
    .flatMap((text) => [...text.matchAll(PART)])
    .flatMap(([, names = '']) => names.replace(/\S*\$\{[^]*|\\/g, '').match(/\S+/g) ?? [])
    .map((name) => ({ ...leaf('string'), name }));

export function slotsIn(templates: string[]): Property[] {
  return templates
    .flatMap((text) => [...text.matchAll(SLOT)])
    .flatMap(([, comment, attributes]) => {
      const name = NAME.exec(attributes ?? '')
        ?.slice(1)
        .find(Boolean);
      return attributes === undefined || name?.includes('${')
        ? []
        : { ...slotNamed(name), description: descriptionIn(comment) };
    });
}

/** The events that an element's classes dispatch on it under a name that the code fixes. */
export async function dispatchedEvents(scope: TypeScope, classes: ast.Node[]): Promise<Property[]> {
  const isDispatch = (node: ast.Node): node is ast.CallExpression =>
    ast.isCallExpression(node) && DISPATCH.test(node.expression.getText());
  const events = classes
    .flatMap((owner) => findDescendants(owner, isDispatch, /\.[$_#]?(?:dispatch|emit|fire)/g))
    .map(async ({ arguments: [given] }) => {
      const named = await fixedValue(scope, given);
      if (typeof named === 'string') return [customEventListener(named, 'CustomEvent')];
      const event = given && (await followConstant(scope, given));
      if (!event || !ast.isNewExpression(event) || !/^(?:Custom)?Event$/.test(event.expression.getText()))
        return [];
      const name = await fixedValue(scope, event.arguments?.[0]);
      const detail = event.typeArguments?.[0];
      const type = event.expression.getText() + (detail ? `<${detail.getText()}>` : '');
      return typeof name === 'string' ? [customEventListener(name, type)] : [];
    });
  return (await Promise.all(events)).flat();
}
