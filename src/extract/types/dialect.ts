import type { Symbol, Type } from 'typescript/async';
import { isBuiltIn } from '../checker/built-ins.ts';
import type { Scope } from '../checker/scope.ts';
import type { Options } from '../options.ts';

/** What a framework says of its own types. With the DOM's and the language's, they are the platform. */
export interface Dialect {
  /** Whether a file holds the framework's own types. */
  declares(file: string): boolean;
  /** Its aliases that keep their names, as all its interfaces do. */
  namedAliases: RegExp;
  /** The named types that take `null` without saying so. */
  takesNull: RegExp;
  /** Its types that readers know by another name. */
  renamed: Map<string, { type: string; signature: string }>;
  /** A printed type without the type arguments that only repeat their defaults. */
  tidy(signature: string): string;
  /** Finds a named union that the checker has spread among the parts of another. */
  regroup(scope: Scope, parts: Type[]): Promise<{ rest: Type[]; name?: string }>;
  /** Its interfaces that are taken wholesale: an element's attributes, styles, events. */
  wholesale: RegExp;
  /** The one among them that holds CSS. */
  style: string;
  /** The file that declares the elements' attributes, in interfaces named `…Attributes`. */
  attributesFile: RegExp;
  /** The attributes that are listed even where the others are only named. */
  alwaysListed: string[];
  /** The members that the framework takes for itself, and the interfaces that hold only those. */
  reserved: { identity: string; others: string[]; holders: RegExp };
}

/** A scope in which types become nodes. */
export interface TypeScope extends Scope {
  dialect: Dialect;
  /** Inherited attributes are listed, not named. */
  keepsInherited: boolean;
  expand: 'all' | string[];
}

export function typeScope(
  scope: Scope,
  dialect: Dialect,
  { inherited, expand = [] }: Pick<Options, 'inherited' | 'expand'>,
): TypeScope {
  return { ...scope, dialect, keepsInherited: inherited === 'all', expand };
}

export function isFromFramework({ dialect }: TypeScope, symbol: Symbol | undefined): boolean {
  return symbol?.declarations.some(({ path }) => dialect.declares(path)) ?? false;
}

/** A member that no one but the framework has declared. */
export function isOnlyFromFramework({ dialect }: TypeScope, { declarations }: Symbol): boolean {
  return declarations.length > 0 && declarations.every(({ path }) => dialect.declares(path));
}

export const isFrameworkType = (scope: TypeScope, symbol: Symbol | undefined, names: RegExp): boolean =>
  symbol !== undefined && names.test(symbol.name) && isFromFramework(scope, symbol);

/** Such a type is named and never expanded. */
export const isPlatform = (scope: TypeScope, symbol: Symbol | undefined): boolean =>
  isBuiltIn(symbol) || isFromFramework(scope, symbol);
