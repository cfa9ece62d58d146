import type { ImportDeclaration } from '@babel/types';
import type { Source } from './source.ts';

/** One name that a file imports. */
export interface Import {
  local: string;
  /** `default`, an export's name, or `*`. */
  imported: string;
  specifier: string;
  isType: boolean;
  statement: ImportDeclaration;
  node: ImportDeclaration['specifiers'][number];
}

export const importStatements = ({ program }: Source): ImportDeclaration[] =>
  program.body.filter((statement) => statement.type === 'ImportDeclaration');

export function importsOf(source: Source): Import[] {
  return importStatements(source).flatMap((statement) =>
    statement.specifiers.map((node) => {
      const name = node.type === 'ImportSpecifier' ? node.imported : undefined;
      const whole = node.type === 'ImportDefaultSpecifier' ? 'default' : '*';
      return {
        local: node.local.name,
        imported: !name ? whole : name.type === 'Identifier' ? name.name : name.value,
        specifier: statement.source.value,
        isType: statement.importKind === 'type' || ('importKind' in node && node.importKind === 'type'),
        statement,
        node,
      };
    }),
  );
}

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g;

/**
 * Every specifier that a text imports, and perhaps more, such as one in a comment. It is for the
 * thousands of files of a program, where one too many does no harm and a parser would double the time.
 */
export const possibleSpecifiers = (text: string): string[] =>
  Array.from(text.matchAll(SPECIFIER), ([, specifier = '']) => specifier);

const LEADING =
  /(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/|['"]use \w+['"];?)*(?:import\s*|(?:import|export)\b[\s\w$,*{}]*\bfrom\s*)['"]([^'"\n]+)['"];?/gy;

/** The specifiers of the statements that a text begins with. Those it imports for certain. */
export const leadingSpecifiers = (text: string): string[] =>
  Array.from(text.matchAll(LEADING), ([, specifier = '']) => specifier);
