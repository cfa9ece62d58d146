import type * as ast from 'typescript/ast';
import type { Symbol, Type } from 'typescript/async';
import { SingleFiles, type Splitter } from '../checker/single-files.ts';
import type { Draft, Extras } from '../draft/engine.ts';
import type { Candidate } from '../types/candidate.ts';
import type { Dialect, TypeScope } from '../types/dialect.ts';
import type { Api } from './api.ts';

export interface ReaderScope extends TypeScope {
  singleFiles: SingleFiles;
}

/** How one framework's components are read. */
export interface Reader {
  dialect: Dialect;
  /** A type that is asked for by name is read in this dialect if its file's text matches. */
  imported?: RegExp;
  /** For a framework that has an `ending`. */
  split?: Splitter;
  /** The components of an export. None where it is not this framework's. */
  readExport?(scope: ReaderScope, candidate: Candidate): Promise<Draft[]>;
  /** For a framework that `registers`: those of a file, and of the script beside it if it only declares. */
  readRegistered?(scope: ReaderScope, files: ast.SourceFile[], extras: Extras): Promise<Draft[]>;
  /** The component that a story names by a text. */
  readNamed?(scope: ReaderScope, name: string, extras: Extras): Promise<Draft[]>;
  /** What a value that is asked for by name declares, if it is this framework's way to write props. */
  apiOfPropsObject?(scope: ReaderScope, symbol: Symbol): Promise<Api | undefined>;
  /** What a story can give an instance of a class, if that class is this framework's component. */
  apiOfInstance?(scope: ReaderScope, type: Type): Promise<Api | undefined>;
}
