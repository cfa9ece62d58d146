/** The parts of the optional peers that the engine uses. Their own types need TypeScript 6 or older. */

export interface PropItem {
  name: string;
  required: boolean;
  description: string;
  type: { name: string; raw?: string; value?: { value: string }[] };
  defaultValue: { value: unknown } | null;
  parent?: { fileName: string; name: string };
  declarations?: { fileName: string }[];
  tags?: Record<string, string>;
}

export interface ComponentDoc {
  displayName: string;
  description: string;
  props: Record<string, PropItem>;
  tags?: Record<string, string>;
  rootExpression?: { name: string };
  expression?: { name: string };
}

export interface Parser {
  parseWithProgramProvider(file: string, provide: () => ClassicProgram): ComponentDoc[];
}

export interface PeerModule {
  withCompilerOptions(compilerOptions: object, parserOptions: object): Parser;
}

interface ClassicSourceFile {
  fileName: string;
  getLineAndCharacterOfPosition(position: number): { line: number };
}

export interface ClassicProgram {
  getSourceFile(file: string): ClassicSourceFile | undefined;
  getSourceFiles(): ClassicSourceFile[];
  getSyntacticDiagnostics(file?: ClassicSourceFile): { start: number; messageText: unknown }[];
}

export interface ClassicCompiler {
  version: string;
  sys: { readFile: unknown };
  JsxEmit: { Preserve: number };
  ScriptTarget: { ESNext: number };
  ModuleKind: { CommonJS: number };
  readConfigFile(file: string, readFile: unknown): { config?: object };
  parseJsonConfigFileContent(
    json: object,
    host: unknown,
    folder: string,
    existing: object,
    file: string,
  ): { options: Record<string, unknown> };
  createProgram(roots: string[], options: object): ClassicProgram;
  flattenDiagnosticMessageText(text: unknown, newLine: string): string;
}
