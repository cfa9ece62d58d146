import path from 'node:path';
import type { ImportDeclaration } from '@babel/types';
import type { EnumSource } from '../extract/draft/enums.ts';
import { installedFolder, packageNameOf, toPosix } from '../extract/project/paths.ts';
import { isCode, isDeclarationFile, isScript, withoutEnding } from '../syntax/endings.ts';
import { importsOf, importStatements, type Import } from '../syntax/imports.ts';
import { boundNames, endOf, SaveError, startOf, type Source } from '../syntax/source.ts';
import { Code, type Printer } from '../values/code.ts';
import { withoutImport } from './imports.ts';

/** By specifier, the files that each import of a story file leads to: its own first, then those that it passes on. */
export type ImportedFiles = Map<string, string[]>;

interface NeededImport {
  specifier: string;
  imported: string;
  local: string;
  isType: boolean;
}

/** Names the members of TypeScript enums in a story file, and adds the imports that this takes. */
export class EnumNames {
  readonly #source: Source;
  readonly #printer: Printer;
  readonly #files: ImportedFiles;
  readonly #wanted = new Map<string, NeededImport>();

  constructor(source: Source, printer: Printer, files: ImportedFiles) {
    this.#source = source;
    this.#printer = printer;
    this.#files = files;
  }

  /** The value itself, where that is as good and the enum cannot be named. */
  member(declared: EnumSource, name: string, value: unknown): unknown {
    const [first = '', ...inner] = declared.names;
    const local = this.#known(declared, false);
    if (local) return new Code([local, ...inner].join('.') + this.#printer.access(name));
    const isNeeded = this.#source.isTyped && typeof value === 'string';
    // Only a package's types are known, and not that it has the enum when it runs.
    const isType = isDeclarationFile(declared.file);
    if (!isNeeded && (isType || !declared.exportName)) return value;
    if (!declared.exportName)
      throw new SaveError(
        `${first}.${name} cannot be written, since ${path.basename(declared.file)} does not export ${first}.`,
      );
    const owner = [
      (isType && this.#known(declared, true)) || this.#imported(declared, isType),
      ...inner,
    ].join('.');
    return new Code(
      isType ? `${this.#printer.value(value)} as ${owner}` : owner + this.#printer.access(name),
    );
  }

  withImports(source: Source): Source {
    return [...this.#wanted.values()].reduce((current, wanted) => this.#withImport(current, wanted), source);
  }

  #leadsTo({ file }: EnumSource, specifier: string): boolean {
    return installedFolder(file)
      ? `${specifier}/`.startsWith(`${packageNameOf(file)}/`)
      : Boolean(this.#files.get(specifier)?.includes(file));
  }

  #importsOf(declared: EnumSource): Import[] {
    return importsOf(this.#source).filter(({ imported, specifier }) => {
      const isOwn = this.#files.get(specifier)?.[0] === declared.file;
      const isNamed = imported === declared.exportName && (isOwn || imported !== 'default');
      return (
        (isNamed && this.#leadsTo(declared, specifier)) || (imported === '*' && isOwn && declared.exportName)
      );
    });
  }

  /** What the file already calls it. */
  #known(declared: EnumSource, mayBeType: boolean): string | undefined {
    if (declared.file === toPosix(this.#source.file)) return declared.names[0];
    const found = this.#importsOf(declared).find(({ isType }) => mayBeType || !isType);
    return found?.imported === '*' ? `${found.local}.${declared.exportName}` : found?.local;
  }

  #imported(declared: EnumSource, isType: boolean): string {
    const key = `${declared.file}#${declared.exportName}`;
    if (!this.#wanted.has(key)) {
      const asType = this.#importsOf(declared).find(({ imported }) => imported !== '*');
      const taken = [...boundNames(this.#source), ...[...this.#wanted.values()].map(({ local }) => local)];
      let local = asType?.local ?? declared.names[0] ?? '';
      while (!asType && taken.includes(local)) local += 'Enum';
      const specifier = asType?.specifier ?? this.#specifierOf(declared);
      this.#wanted.set(key, { specifier, imported: declared.exportName ?? '', local, isType });
    }
    return (this.#wanted.get(key) as NeededImport).local;
  }

  #specifierOf(declared: EnumSource): string {
    const { file } = declared;
    const specifiers = importStatements(this.#source).map(({ source }) => source.value);
    if (installedFolder(file))
      return specifiers.find((one) => this.#leadsTo(declared, one)) ?? packageNameOf(file) ?? '';
    const own = specifiers.find((one) => this.#files.get(one)?.[0] === file);
    const relative = toPosix(path.relative(path.dirname(this.#source.file), file)).replace(
      /^(?!\.\.\/)/,
      './',
    );
    // An ending is written as the file's other imports write theirs.
    const example = specifiers.find((one) => one.startsWith('.') && isCode(one));
    if (own || !isCode(relative)) return own ?? relative;
    return !example
      ? withoutEnding(relative)
      : isScript(example)
        ? `${withoutEnding(relative)}.js`
        : relative;
  }

  #withImport(given: Source, { specifier, imported, local, isType }: NeededImport): Source {
    // A name that is imported as a type makes way for the same as a value.
    const source = withoutImport(given, local);
    const clause = imported === local ? local : `${imported} as ${local}`;
    const neighbour = importsOf(source).findLast(
      (one) =>
        one.specifier === specifier &&
        one.node.type === 'ImportSpecifier' &&
        (one.statement.importKind === 'type') === isType,
    );
    if (neighbour) return source.replaced(endOf(neighbour.node), endOf(neighbour.node), `, ${clause}`);
    const last = importStatements(source).at(-1);
    const semicolon = !last || source.of(last).endsWith(';') ? ';' : '';
    const line = `import ${isType ? 'type ' : ''}{ ${clause} } from ${this.#printer.text(specifier)}${semicolon}`;
    const at = last ? lineEnd(source, last) : startOf(source.program.body[0] ?? source.program);
    return source.replaced(at, at, last ? source.newline + line : line + source.newline);
  }
}

/** After a remark on its line, if there is one. */
function lineEnd({ text }: Source, statement: ImportDeclaration): number {
  return endOf(statement) + (/^[ \t]*\/\/[^\r\n]*/.exec(text.slice(endOf(statement)))?.[0].length ?? 0);
}
