import { valueAt, type Fields } from '../../values/data.ts';
import { applyPatches } from '../../values/patch.ts';
import type { Context } from '../storybook/context.ts';

type Parameters = Context['parameters'];

/** A story's parameters as its file gives them, once an edit has changed Storybook's object of them. */
const written = new WeakMap<Parameters, Parameters>();

/** The values of the parameters that are named as data, by their dotted paths. One that the story lacks is left out. */
export function dataIn(parameters: Parameters): Fields {
  const paths = [parameters.uniformProps?.data ?? []].flat();
  const entries = paths.map((path) => [path, valueAt(parameters, path.split('.'))]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export const writtenData = (parameters: Parameters): Fields => dataIn(written.get(parameters) ?? parameters);

/** Other parameters, with these values. What leads to each is copied, since other stories may share it. */
export const withData = (parameters: Parameters, data: Fields): Parameters =>
  applyPatches(
    parameters as Fields,
    Object.entries(data).map(([path, value]) => ({ path: path.split('.'), value })),
  );

/** Storybook gives every loader and decorator of a story the same object, and has no way to replace it. */
export function putData(parameters: Parameters, data: Fields): void {
  if (!written.has(parameters)) written.set(parameters, { ...parameters });
  Object.assign(parameters, withData(parameters, data));
}
