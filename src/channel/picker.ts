import type { TargetId } from '../edits/target.ts';

export type PickerStep = 'start' | 'stop' | 'next' | 'previous' | 'choose';

/** They work wherever the focus is: in the story, or around it. */
export const PICKER_KEYS = new Map<string, PickerStep>([
  ['Escape', 'stop'],
  ['ArrowDown', 'next'],
  ['ArrowRight', 'next'],
  ['ArrowUp', 'previous'],
  ['ArrowLeft', 'previous'],
  ['Enter', 'choose'],
  [' ', 'choose'],
]);

export interface Picking {
  isOn: boolean;
  /** That of the element which is pointed at, or has been picked. */
  name?: string;
  picked?: TargetId;
}
