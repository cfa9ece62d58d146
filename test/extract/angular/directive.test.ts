import { expect, test } from 'vitest';
import { createProject } from '../../support/project.ts';
import { exportOf, factsOf, sketches } from '../../support/references.ts';

const TSCONFIG = { compilerOptions: { experimentalDecorators: true, strict: true } };

function exported(files) {
  const { references, warnings } = exportOf(createProject({ 'tsconfig.json': TSCONFIG, ...files }));
  return { warnings, ...Object.fromEntries(references.map((one) => [one.title, one])) };
}

test('a component has what a template can bind: its own, its bases’, its mixins’ and its host directives’', () => {
  const { warnings, Field, ...others } = exported({
    'base.ts': `import * as ng from '@angular/core';
@ng.Directive() export abstract class Base<T> {
  /** Chosen. */ @ng.Input('chosen') value?: T;
  /** How large. */ @ng.Input() size: 's' | 'l' = 's';
}
type Class<T> = abstract new (...args: any[]) => T;
export function toned<T extends Class<object>>(Super: T) {
  @ng.Directive() abstract class Toned extends Super { /** Its tone. */ @ng.Input() tone = 'calm' }
  return Toned as T;
}
@ng.Directive({ selector: '[tip]' }) export class Tip {
  /** Shown. */ text = ng.input('', { alias: 'tip' });
  delay = ng.input(1);
  shown = ng.output<boolean>();
}`,
    'field.ts': `import { booleanAttribute, Component, EventEmitter, forwardRef, Input, input, model, Output } from '@angular/core';
import { Base, Tip, toned } from './base';
const Other = (): PropertyDecorator => () => {};
const pixels = (given: number | 'auto') => String(given);
const LISTED = ['hint: help'];
@Component({
  selector: 'kit-field', template: '', inputs: [...LISTED, { name: 'id', required: true }], outputs: ['left'],
  hostDirectives: [{ directive: forwardRef(() => Tip), inputs: ['tip: title'], outputs: ['shown'] }],
})
export class Field extends toned(Base<number>) {
  override size: 's' | 'l' = 'l';
  hint = 'none';
  id!: string;
  left = new EventEmitter<void>();
  @Input({ transform: booleanAttribute }) off = false;
  @Input({ transform: pixels }) width = 'auto';
  @Input() get rows(): number { return 1; }
  set rows(rows: number | string) {}
  /** Is it? */ open = model.required<boolean>();
  count = input.required<number, string>({ transform: Number });
  @Output() private picked = new EventEmitter<{ id: number }>();
  /** @ignore */ @Input() secret = 1;
  @Other() inner = 1;
  sameSignal = this.count;
}`,
    'lookalike.ts': `const Component = (_: object) => (__: unknown) => {};
@Component({ selector: 'no' }) export class Lookalike {}`,
  });
  expect([warnings, Object.keys(others), Field.context.meta]).toEqual([
    '',
    ['Tip'],
    [
      { name: 'framework', value: 'angular' },
      { name: 'selector', value: 'kit-field' },
    ],
  ]);
  expect(sketches(Field)).toEqual({
    title: 'string',
    help: 'string',
    id: 'string',
    off: 'boolean',
    width: '$$union{number $$enum[auto]}',
    rows: '$$union{number string}',
    open: 'boolean',
    count: 'string',
    tone: 'string',
    chosen: 'number',
    size: '$$enum[s,l]',
    shown: '$$function{value!:boolean}<void>',
    left: '$$function{}<void>',
    openChange: '$$function{value!:boolean}<void>',
    picked: '$$function{value!:object{id!:number}}<void>',
  });
  expect(factsOf(Field.definitions[0].properties)).toMatchObject({
    title: { description: 'Shown.', defaults: '' },
    help: { defaults: 'none' },
    id: { required: 'true' },
    open: { required: 'true', description: 'Is it?' },
    openChange: { event: 'openChange' },
    tone: { description: 'Its tone.', defaults: 'calm' },
    chosen: { description: 'Chosen.' },
    size: { description: 'How large.', defaults: 'l' },
  });
});

test('a package’s compiled class is read as a base, and one that cannot be found is named', () => {
  const { warnings, Wide, Lost } = exported({
    'node_modules/kit/index.d.ts': `import * as i0 from '@angular/core';
export declare class Ripple { color: string; static ɵdir: i0.ɵɵDirectiveDeclaration<Ripple, "[r]", never, { "color": { "alias": "rippleColor"; "required": false } }, {}, never, never, true, never> }
export declare class Box {
  depthState: i0.ModelSignal<number>;
  old: boolean;
  inner: string;
  static ɵcmp: i0.ɵɵComponentDeclaration<Box, "kit-box", never, { "depthState": { "alias": "depth"; "required": true; "isSignal": true }; "old": "legacy" }, { "depthState": "depthChange" }, never, never, true, [{ directive: typeof Ripple; inputs: { "rippleColor": "ink" }; outputs: {} }]>;
}`,
    'wide.ts': `import { Component } from '@angular/core';
import { Box } from 'kit';
@Component({ template: '' }) export class Wide extends Box {}
@Component({ template: '' }) export class Lost extends Missing {}`,
  });
  expect(factsOf(Wide.definitions[0].properties)).toEqual({
    ink: { type: 'string' },
    depth: { type: 'number', required: 'true' },
    legacy: { type: 'boolean' },
    depthChange: { type: '$$function', event: 'depthChange' },
  });
  expect([Lost.definitions[0].properties, warnings]).toEqual([
    [],
    'warning: wide.ts:4: Lost is incomplete: Missing cannot be followed.\n',
  ]);
});
