import { getMeta } from '../reference/meta.ts';
import type { Property } from '../reference/types.ts';

/** One of Storybook's `argTypes`, as its author wrote it. */
export interface ArgType {
  name?: string;
  description?: string;
  type?: { name?: string; required?: boolean; value?: unknown };
  control?: Control | null;
  options?: unknown[];
  /** For options that stand for the keys of a `mapping`. */
  optionNames?: string[];
  table?: {
    disable?: boolean;
    readonly?: boolean;
    category?: string;
    subcategory?: string;
    type?: Summary | null;
    defaultValue?: Summary | null;
  };
  if?: { arg?: string; global?: string; exists?: boolean; truthy?: boolean; eq?: unknown; neq?: unknown };
}

interface Summary {
  summary?: unknown;
  detail?: string;
}

export interface Control {
  type?: string | null;
  disable?: boolean;
  labels?: Record<string, unknown>;
  min?: number;
  max?: number;
  step?: number;
  maxLength?: number;
  accept?: string;
  presetColors?: (string | { color: string; title?: string })[];
}

/** All that a story's authors have said about its controls. */
export interface AuthoredControls {
  /** By name, or by the dotted path of a nested field. */
  argTypes: Record<string, ArgType>;
  /** The props that `controls.matchers` picks. */
  matched: Record<string, 'color' | 'date'>;
  sort?: string;
  presetColors?: Control['presetColors'];
}

/** The control that an author chose for a field. */
export const controlOf = (field: Property): Control | undefined =>
  getMeta(field, 'control') as Control | undefined;

export const isMultiple = (type: Control['type']): boolean => /check$|^multi-select$/.test(type ?? '');

export const isChoice = (type: Control['type']): boolean => /(?:radio|check|select)$/.test(type ?? '');
