import * as ast from 'typescript/ast';
import {
  isAboutOther,
  isDirective,
  isEmptyDoc,
  NO_DOC,
  parseDoc,
  parseNamedTag,
  unframe,
  type Doc,
} from '../docs/comment.ts';

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;
const FIELD_TAG = /^@(?:property|prop|param|arg|argument)\s+/;
const NEXT_DECLARATION = /\*\/|\n[\s*]*@(?:property|prop|param|arg|argument|typedef|callback|returns?)\b/g;

const docs = new WeakMap<ast.Node, Doc>();

/** The first doc comment among the declarations of one thing. */
export function firstDoc(declarations: readonly ast.Node[]): Doc {
  return declarations.map(docOf).find((doc) => !isEmptyDoc(doc)) ?? NO_DOC;
}

export function docOf(declaration: ast.Node): Doc {
  let doc = docs.get(declaration);
  if (!doc) docs.set(declaration, (doc = readDoc(hostOf(declaration))));
  return doc;
}

const CODE = /[;{}]\s*$|^\s*['"\w$-]+\s*:\s*\S+,\s*$|^\s*'[^']*',\s*$/;

/** The first doc comment, else the plain comments just above the first that has any. Code that is commented out is none. */
export function firstComment(declarations: readonly ast.Node[]): Doc {
  const plain = (node: ast.Node): Doc => {
    const before = node.getSourceFile().text.slice(node.pos, node.getStart());
    // What follows the previous entry on its line is about that one.
    const block =
      before
        .replace(/^.*/, '')
        .split(/\n\s*\n/)
        .at(-1) ?? '';
    const lines = [...block.matchAll(COMMENTS)].map(([raw]) => unframe(raw.replace(/^\/\/+/, '')).trim());
    return lines.some((line) => CODE.test(line) && !line.startsWith('@'))
      ? NO_DOC
      : parseDoc(lines.filter((line) => !isDirective(line)).join('\n'));
  };
  const entries = declarations.filter(
    ({ parent }) => ast.isObjectLiteralExpression(parent) || ast.isArrayLiteralExpression(parent),
  );
  return [firstDoc(declarations), ...entries.map(plain)].find((doc) => !isEmptyDoc(doc)) ?? NO_DOC;
}

/** The node that a comment stands before: for a variable or an assignment, its statement. */
function hostOf(node: ast.Node): ast.Node {
  if (ast.isVariableDeclaration(node) && ast.isVariableDeclarationList(node.parent)) {
    return node.parent.declarations[0] === node ? node.parent.parent : node;
  }
  if (ast.isExportSpecifier(node) && (node.parent as ast.NamedExports).elements.length === 1)
    return node.parent.parent;
  return ast.isBinaryExpression(node) && ast.isExpressionStatement(node.parent) ? node.parent : node;
}

/** Read from the text: the compiler attaches no comment that shares a line with the token before it. */
function readDoc(node: ast.Node): Doc {
  const { text } = node.getSourceFile();
  if (node.flags & ast.NodeFlags.Reparsed) return fieldTagDoc(text, node.pos);
  const triviaPattern = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
  triviaPattern.lastIndex = node.pos;
  const trivia = triviaPattern.exec(text)?.[0] ?? '';
  if (!trivia.includes('/**')) return NO_DOC;
  const comment = [...trivia.matchAll(COMMENTS)].findLast(([raw]) => /^\/\*\*[^/]/.test(raw));
  if (!comment) return NO_DOC;
  const below = trivia.slice(comment.index + comment[0].length);
  const trailsPrevious =
    node.pos > 0 &&
    !/[{(]/.test(text.charAt(node.pos - 1)) &&
    !/[\r\n]/.test(trivia.slice(0, comment.index)) &&
    /[\r\n]/.test(below);
  const doc = trailsPrevious ? NO_DOC : parseDoc(unframe(comment[0]));
  const isMember = ast.isTypeElement(node) || ast.isPropertyAssignment(node);
  return !isMember && isAboutOther(doc, !/\n\s*\n/.test(below)) ? NO_DOC : doc;
}

/** The doc of a field that a JSDoc `@property` or `@param` declares, with the tags that follow it. */
function fieldTagDoc(text: string, start: number): Doc {
  NEXT_DECLARATION.lastIndex = start;
  const written = text.slice(start, NEXT_DECLARATION.exec(text)?.index);
  if (!FIELD_TAG.test(written)) return NO_DOC;
  const { fallback, description } = parseNamedTag(unframe(written).replace(FIELD_TAG, ''));
  const doc = parseDoc(description);
  return fallback === undefined
    ? doc
    : { ...doc, tags: [{ name: 'default', text: fallback.trim() }, ...doc.tags] };
}
