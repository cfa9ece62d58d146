import type { Symbol, Type } from 'typescript/async';
import { closedReason } from '../../../reference/closed.ts';
import { remembered } from '../../checker/scope.ts';
import { packageNameOf } from '../../project/paths.ts';
import type { TypeScope } from '../dialect.ts';
import type { TypeShape } from '../shapes/shape.ts';
import { isCssProperty, isStyleName } from './css.ts';
import { filesOf, ownerOfNodes, type Owner } from './owner.ts';
import { holdsPrimitives, isMethod, isMost, isOptional, surveyOf, type MemberSurvey } from './survey.ts';

// How far a type is followed. Every decision is made here, from a type's owner and counts, before
// its members are fetched. docs/depth.md is the same policy in words.

export const DEPTH = {
  /** Levels of a package's objects below the point where a path leaves the project. */
  levels: 2,
  /** The fields of an object that counts as small. */
  smallFields: 20,
  /** More CSS properties than this are a style object, and more props of one file are wholesale. */
  manyFields: 100,
  /** A package's union of more literals is listed only while the budget lasts. */
  manyLiterals: 200,
  /** What packages may add to a Reference, in bytes of JSON. It leaves room below 250 kB for the rest. */
  budget: 240_000,
} as const;

export const REASONS = {
  style: closedReason('a style object'),
  deep: closedReason('deep in a package'),
  signature: closedReason("a package's type in a signature"),
  methods: closedReason('mostly methods'),
  budget: closedReason('over the budget for packages'),
};

/** Where a type stands, on the way from the props or from the last field that the project declares. */
export interface TypePosition {
  /** The packages' objects on the way, other than those of the component's own package. */
  levels: number;
  /** The objects and signatures on the way. The budget is spent on the nearest first. */
  distance: number;
  isInSignature: boolean;
  /** A package wrote the type here. It then also owns a type without declared fields, such as a record. */
  isInPackage: boolean;
}

export const TOP: TypePosition = { levels: 0, distance: 0, isInSignature: false, isInPackage: false };

/** Where literals, unions and the project's own types are still open, and every package's object is closed. */
export const LAST_LEVEL: TypePosition = { ...TOP, levels: DEPTH.levels, isInPackage: true };

export const placeInField = (place: TypePosition, owner: Owner): TypePosition =>
  owner === 'project' ? TOP : placeInName(place, owner);

export const placeInName = (place: TypePosition, owner: Owner): TypePosition =>
  owner ? { ...place, isInPackage: owner === 'package' } : place;

export const placeInSignature = (place: TypePosition): TypePosition =>
  place.isInSignature ? place : { ...place, isInSignature: true, distance: place.distance + 1 };

export type DepthDecision =
  /** `inside` is the place of what it holds. */
  | { kind: 'open'; inside: TypePosition; isOwn: boolean }
  /** Open if the budget has room for so many fields or literals. */
  | { kind: 'budget'; inside: TypePosition; count: number }
  | { kind: 'closed'; inside: TypePosition; reason: string };

/** `home` is the installed package that the component itself comes from, if it does. */
export async function judge(
  scope: TypeScope,
  shape: TypeShape,
  place: TypePosition,
  home?: string,
): Promise<DepthDecision> {
  if (await isStyleType(scope, shape)) return { kind: 'closed', inside: place, reason: REASONS.style };
  if (await isOwn(scope, shape, place)) return { kind: 'open', inside: place, isOwn: true };
  if (shape.kind === 'object') return judgeObject(scope, shape.source, place, home);
  const count = shape.kind === 'enum' ? shape.entries.length : 1;
  // Unions, arrays and aliases are no levels, and a top-level prop keeps its literals.
  return place.distance === 0 && count <= DEPTH.manyLiterals
    ? { kind: 'open', inside: place, isOwn: false }
    : { kind: 'budget', inside: place, count };
}

/** Whether a type without a name can be written out on the spot, with no verdict. */
export async function isAlwaysOpen(
  scope: TypeScope,
  shape: TypeShape,
  place: TypePosition,
): Promise<boolean> {
  if (await isStyleType(scope, shape)) return false;
  const isLarge =
    shape.kind === 'object' || (shape.kind === 'enum' && shape.entries.length > DEPTH.manyLiterals);
  return !isLarge || isOwn(scope, shape, place);
}

/** An object is owned by who declares its fields, and not by the alias around them. */
async function isOwn(scope: TypeScope, shape: TypeShape, { isInPackage }: TypePosition): Promise<boolean> {
  if (scope.expand === 'all') return true;
  const byFields = shape.kind === 'object' ? (await surveyOf(scope, shape.source)).owner : undefined;
  const owner = byFields ?? ownerOfNodes(scope, shape.name?.declarations ?? []);
  return owner ? owner === 'project' : !isInPackage;
}

async function judgeObject(
  scope: TypeScope,
  type: Type,
  place: TypePosition,
  home?: string,
): Promise<DepthDecision> {
  const { symbols } = await surveyOf(scope, type);
  const packages =
    home === undefined
      ? []
      : [...new Set(symbols.flatMap(filesOf))].map((file) => packageNameOf(scope.fileName(file)));
  const isAtHome =
    home !== undefined &&
    place.levels < DEPTH.levels &&
    (packages.length > 0 ? packages.includes(home) : place.levels === 0);
  const inside = {
    ...place,
    levels: place.levels + Number(!isAtHome),
    distance: place.distance + 1,
    isInPackage: true,
  };
  const closed = (reason: string): DepthDecision => ({ kind: 'closed', inside, reason });

  if (place.levels >= DEPTH.levels) return closed(REASONS.deep);
  if (place.isInSignature && !(isSmall(symbols) && (isAtHome || (await isPlain(scope, symbols)))))
    return closed(REASONS.signature);
  if (await isMostlyMethods(scope, symbols)) return closed(REASONS.methods);
  return { kind: 'budget', inside, count: Math.min(symbols.length, DEPTH.manyFields) };
}

const isSmall = (symbols: Symbol[]): boolean => symbols.length <= DEPTH.smallFields;

async function isPlain(scope: TypeScope, symbols: Symbol[]): Promise<boolean> {
  return (await Promise.all(symbols.map((symbol) => holdsPrimitives(scope, symbol)))).every(Boolean);
}

/** A table, a form control, a grid's API. A small one that has data of its own, such as an `id`, is a record. */
async function isMostlyMethods(scope: TypeScope, symbols: Symbol[]): Promise<boolean> {
  if (!isMost(symbols, (symbol) => !isOptional(symbol))) return false;
  const methods = await Promise.all(symbols.map((symbol) => isMethod(scope, symbol)));
  if (!isMost(methods, Boolean)) return false;
  if (!isSmall(symbols)) return true;
  const data = symbols.filter((symbol, index) => !methods[index] && !isOptional(symbol));
  return !(await Promise.all(data.map((symbol) => holdsPrimitives(scope, symbol)))).includes(true);
}

/** A style object, whoever declares it, or a union of one with other ways to give the same styles. */
export const isStyleType = remembered(async (scope: TypeScope, shape: TypeShape): Promise<boolean> => {
  if (scope.expand === 'all') return false;
  if (shape.kind === 'object') return isStyleObject(await surveyOf(scope, shape.source));
  if (shape.kind !== 'union' || shape.alternatives.some(({ kind }) => kind === 'enum')) return false;
  const objects = shape.alternatives.filter(({ kind }) => kind === 'object');
  const surveys = await Promise.all(objects.map(({ source }) => surveyOf(scope, source)));
  // A map of selectors alone, such as `{ _hover: true }`, holds a value for each condition and no CSS.
  const isCss = (survey: MemberSurvey): boolean =>
    isStyleObject(survey) &&
    (survey.takesStyles ||
      survey.symbols.filter(({ name }) => isCssProperty(name)).length > DEPTH.smallFields);
  const isOwnCallback = (option: TypeShape): boolean =>
    option.kind === 'function' &&
    ownerOfNodes(
      scope,
      option.parameters.flatMap(({ declarations }) => declarations),
    ) === 'project';
  // What else the project itself offers in the union must stay in sight.
  return (
    surveys.some(isCss) &&
    surveys.every((survey) => isCss(survey) || survey.owner !== 'project') &&
    !shape.alternatives.some(isOwnCallback)
  );
});

function isStyleObject({ symbols, takesAttributes, takesStyles }: MemberSurvey): boolean {
  if (takesAttributes) return false;
  return (
    takesStyles || (symbols.length > DEPTH.manyFields && isMost(symbols, ({ name }) => isStyleName(name)))
  );
}
