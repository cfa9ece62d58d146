import { collectionOf, entriesOf } from './collections.ts';
import { isPlainArray, isPlainObject, Opaque } from './data.ts';

const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** A value that is written as it is given here, such as `Gear.High`. */
export class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export interface Style {
  quote: string;
  /** With it, each item and field has a line of its own. */
  indent?: string;
  /** The code for a value that stays in the preview. */
  opaque(value: Opaque): string;
}

/** Writes values as code. Whatever a text holds, it stays a string. */
export class Printer {
  readonly #style: Style;

  constructor(style: Style) {
    this.#style = style;
  }

  text(value: string): string {
    const json = JSON.stringify(value).replace(
      /[\u00a0\u00ad\u200b\u2028\u2029\ufeff]/g,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    if (this.#style.quote === '"') return json;
    return `'${json.slice(1, -1).replace(/\\.|'/g, (part) => (part === '\\"' ? '"' : part === "'" ? "\\'" : part))}'`;
  }

  key(name: string): string {
    if (name === '__proto__') return `[${this.text(name)}]`;
    return NAME.test(name) ? name : this.text(name);
  }

  /** What follows an expression to read one of its keys. */
  access(name: string): string {
    if (/^(?:0|[1-9]\d*)$/.test(name)) return `[${name}]`;
    return NAME.test(name) ? `.${name}` : `[${this.text(name)}]`;
  }

  value(value: unknown, depth = 0): string {
    if (value instanceof Code) return value.text;
    if (value instanceof Opaque) return this.#style.opaque(value);
    if (value instanceof Date) return `new Date(${value.toJSON() ? this.text(value.toJSON()) : 'NaN'})`;
    const collection = collectionOf(value);
    if (collection) {
      const entries = [...entriesOf(value as object)];
      return `new ${collection === 'Set' ? 'Set' : 'Map'}(${entries.length > 0 ? this.value(entries, depth) : ''})`;
    }
    const inner = (field: unknown): string => this.value(field, depth + 1);
    if (isPlainArray(value)) return `[${this.#joined(value.map(inner), '', depth)}]`;
    if (isPlainObject(value)) {
      const fields = Object.entries(value).map(([name, field]) => `${this.key(name)}: ${inner(field)}`);
      return `{${this.#joined(fields, ' ', depth)}}`;
    }
    if (typeof value === 'string') return this.text(value);
    return typeof value === 'bigint' ? `${value}n` : String(value);
  }

  #joined(parts: string[], padding: string, depth: number): string {
    const { indent } = this.#style;
    if (parts.length === 0) return '';
    if (indent === undefined) return padding + parts.join(', ') + padding;
    return `\n${parts.map((part) => `${indent.repeat(depth + 1)}${part},\n`).join('')}${indent.repeat(depth)}`;
  }
}
